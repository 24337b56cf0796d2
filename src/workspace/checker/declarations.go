package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"sync"
	"sync/atomic"
)

const (
	// memoryLimit is where the garbage collector starts to work harder, in bytes.
	memoryLimit = 900 << 20
	// storeLimit is the text of declarations that a store may have checked, in bytes. Types take ten to twenty times as much.
	storeLimit = 32 << 20
)

// A store keeps the packages that have been checked. Their types refer to each other, so none can be dropped alone:
// a store that is full gives way to an empty one.
type store struct {
	fset     *token.FileSet
	packages memo[string, *declared]
	size     atomic.Int64
}

func newStore() *store {
	return &store{fset: token.NewFileSet()}
}

func (s *store) isFull() bool {
	return s.size.Load() > storeLimit
}

// A declared is a package whose declarations have been checked.
type declared struct {
	// mutex guards pkg, since checking a file against it adds a scope and imports.
	mutex sync.Mutex
	pkg   *types.Package
	// public has the objects of pkg and never changes. It is what importers get.
	public *types.Package
	// problem is the first error; empty if there is none. Its position is of no use, since outlines were checked.
	problem string
	// missing is the first failed import, here or in the packages that the declarations need.
	missing string
	// callers are the variables whose initial values may lead to a function of the package.
	callers []reference
}

// declared goes on after errors, so that a broken package has types wherever they can be known.
func (s *store) declared(b *build, n *node) *declared {
	return s.packages.get(n.key, func() *declared {
		d := &declared{pkg: types.NewPackage(n.path, n.name)}
		config := s.config(b, n, n.files...)
		config.IgnoreFuncBodies = true
		config.Error = d.note

		var files []*ast.File
		for _, each := range n.files {
			text := textOfDeclarations(each)
			s.size.Add(int64(len(text)))
			file, err := s.parse(each.path, text, 0)
			if err != nil {
				d.note(err)
			}
			files = append(files, file)
			if d.missing == "" {
				d.missing = s.missingIn(b, each.imports)
			}
		}
		types.NewChecker(config, s.fset, d.pkg, nil).Files(files)
		d.public = publicCopy(d.pkg)
		if n.pkg.isOwn {
			d.callers = callersIn(n, files, d.pkg)
		}
		return d
	})
}

func (d *declared) note(err error) {
	if d.problem == "" {
		d.problem = messageOf(err)
	}
}

// missingIn tells of the first import that fails, among these or behind them.
func (s *store) missingIn(b *build, imports []link) string {
	for _, each := range imports {
		if each.err != nil {
			return fmt.Sprintf("could not import %s (%v)", each.path, each.err)
		}
		if each.node != nil && s.declared(b, each.node).missing != "" {
			return s.declared(b, each.node).missing
		}
	}
	return ""
}

func textOfDeclarations(file linkedFile) string {
	o := file.outline()
	var header strings.Builder
	fmt.Fprintf(&header, "%s\n\npackage %s\n", o.constraint, o.name)
	for _, each := range file.imports {
		fmt.Fprintf(&header, "import %s %q\n", each.name, each.path)
	}
	return header.String() + o.declarations
}

// parse yields what could be parsed, also of a file with syntax errors.
func (s *store) parse(path, text string, mode parser.Mode) (*ast.File, error) {
	return parser.ParseFile(s.fset, path, text, mode|parser.SkipObjectResolution|parser.AllErrors)
}

func publicCopy(pkg *types.Package) *types.Package {
	public := types.NewPackage(pkg.Path(), pkg.Name())
	for _, name := range pkg.Scope().Names() {
		public.Scope().Insert(pkg.Scope().Lookup(name))
	}
	public.SetImports(concat(pkg.Imports()))
	public.MarkComplete()
	return public
}

// config checks the declarations of all that the files import, and returns the options for checking the files.
func (s *store) config(b *build, n *node, files ...linkedFile) *types.Config {
	imports := importer{}
	var links []link
	for _, file := range files {
		for _, each := range file.imports {
			if _, isKnown := imports[each.path]; !isKnown {
				imports[each.path] = importResult{}
				links = append(links, each)
			}
		}
	}
	for i, result := range inParallel(links, func(each link) importResult { return s.follow(b, each) }) {
		imports[links[i].path] = result
	}
	config := &types.Config{
		Importer:    imports,
		GoVersion:   n.pkg.goVersion(),
		Sizes:       types.SizesFor("gc", b.Arch),
		FakeImportC: true,
	}
	if n.hasCgo {
		useCgoTypes(config)
	}
	return config
}

func (s *store) follow(b *build, each link) importResult {
	switch {
	case each.path == "unsafe":
		return importResult{pkg: types.Unsafe}
	case each.node == nil:
		return importResult{err: each.err}
	}
	return importResult{pkg: s.declared(b, each.node).public}
}

// An importer has all that a check will import, by the paths as they are written.
type importer map[string]importResult

type importResult struct {
	pkg *types.Package
	err error
}

func (imports importer) Import(path string) (*types.Package, error) {
	result := imports[path]
	if result.pkg == nil && result.err == nil {
		return nil, errors.New("it does not stand among the imports")
	}
	return result.pkg, result.err
}

// messageOf leaves the position out.
func messageOf(err error) string {
	if typeError, ok := err.(types.Error); ok {
		return typeError.Msg
	}
	return err.Error()
}
