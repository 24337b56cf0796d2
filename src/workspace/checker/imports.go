package main

import (
	"fmt"
	"path/filepath"
)

const importCycle = "import cycle not allowed"

// newImports are those that a changed file does not have on disk.
func (j *job) newImports(path string) (added []importSpec) {
	if changed := j.changes.files[path]; changed != nil {
		for _, spec := range changed.outline().imports {
			if !onDisk(path).hasImport(spec.path) {
				added = append(added, spec)
			}
		}
	}
	return added
}

func (j *job) hasNewImports(p *listed) bool {
	for _, path := range p.files() {
		if len(j.newImports(path)) > 0 {
			return true
		}
	}
	return false
}

// errorsOfNewImports finds the new imports that close a cycle, or that lead to a package which is missing.
func (j *job) errorsOfNewImports(changed map[*listed]bool) (found []compileError) {
	walk := &importWalk{job: j, direct: map[*listed][]string{}, closures: map[*listed]*closure{}}
	for _, path := range j.Paths {
		p := j.build.find(j.build.byDir, filepath.Dir(path))
		if !changed[p] || !p.builds(path) {
			continue
		}
		for _, spec := range j.newImports(path) {
			// An import that fails itself is reported with the other errors of its file.
			if target, err := j.build.imported(p, spec.path); err == nil {
				if reason := walk.whyNot(p, path, target); reason != "" {
					found = append(found, compileError{path, spec.offset, reason})
				}
			}
		}
	}
	return found
}

// An importWalk follows all imports, also those that only the bodies of functions need, as the changes leave them.
type importWalk struct {
	*job
	direct   map[*listed][]string
	closures map[*listed]*closure
}

// A closure is a package and all that it imports, directly or not.
type closure struct {
	packages map[*listed]bool
	// missing tells of the first import that fails.
	missing string
}

// whyNot tells why a file of p can't import the target; empty if it can.
func (w *importWalk) whyNot(p *listed, path string, target *listed) string {
	behind := w.closureOf(target)
	switch {
	case contains(p.XTestGoFiles, path):
	case contains(p.TestGoFiles, path):
		if behind.packages[p] {
			return importCycle + " in test"
		}
	case behind.packages[p]:
		return importCycle
	default:
		for _, tested := range w.build.own {
			if behind.packages[tested] && w.testsReach(tested, p) {
				return importCycle + " in test of " + tested.ImportPath
			}
		}
	}
	return behind.missing
}

func (w *importWalk) testsReach(tested, p *listed) bool {
	for _, path := range w.importsOf(tested.TestGoFiles, tested.TestImports) {
		if imported, err := w.build.imported(tested, path); err == nil && w.closureOf(imported).packages[p] {
			return true
		}
	}
	return false
}

func (w *importWalk) closureOf(start *listed) *closure {
	if c := w.closures[start]; c != nil {
		return c
	}
	c := &closure{packages: map[*listed]bool{start: true}}
	for queue := []*listed{start}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if w.direct[p] == nil {
			w.direct[p] = w.importsOf(p.files(), p.Imports)
		}
		for _, path := range w.direct[p] {
			imported, err := w.build.imported(p, path)
			if err != nil && path != "C" && c.missing == "" {
				c.missing = fmt.Sprintf("could not import %s (%v)", path, err)
			}
			if err == nil && !c.packages[imported] {
				c.packages[imported] = true
				queue = append(queue, imported)
			}
		}
	}
	w.closures[start] = c
	return c
}

// importsOf returns the imports of some files. Unless one has changed, they are those that Go has listed.
func (w *importWalk) importsOf(paths, listedImports []string) (imports []string) {
	hasChanged := false
	for _, path := range paths {
		hasChanged = hasChanged || w.changes.files[path] != nil
	}
	if !hasChanged {
		return listedImports
	}
	for _, s := range w.changes.files.readAll(paths) {
		for _, spec := range s.outline().imports {
			if !contains(imports, spec.path) {
				imports = append(imports, spec.path)
			}
		}
	}
	return imports
}
