package main

import (
	"go/types"
	"path/filepath"
	"reflect"
	"strings"
)

// cgoTypesOf returns the path of the file in which cgo declares what a package uses of C; empty if there is none.
// Running cgo takes long, and a dependency hardly ever shows C to its importers, so dependencies do without.
func (b *build) cgoTypesOf(p *listed) string {
	if len(p.CgoFiles) == 0 || !p.isOwn {
		return ""
	}
	return p.cgoTypes.get(func() string {
		out, _ := b.run(p.Dir, "list", "-e", "-compiled", "-f", `{{join .CompiledGoFiles "\n"}}`, ".")
		for _, path := range strings.Split(string(out), "\n") {
			// The generated files lie in the build cache, under names that say nothing.
			if filepath.IsAbs(path) && strings.Contains(onDisk(path).text, "\nfunc _Cgo_ptr(") {
				return path
			}
		}
		return ""
	})
}

// useCgoTypes makes go/types look C.x up in that file. The option is not exported, so Go's own tools set it this way too.
func useCgoTypes(config *types.Config) {
	if option := reflect.ValueOf(config).Elem().FieldByName("go115UsesCgo"); option.IsValid() {
		*(*bool)(option.Addr().UnsafePointer()) = true
		config.FakeImportC = false
	}
}
