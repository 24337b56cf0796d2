package main

import (
	"errors"
	"path/filepath"
	"sort"
)

type checkResult struct {
	Errors []compileError `json:"errors"`
	// Unbuilt are the paths of the request that Go does not build here.
	Unbuilt []string `json:"unbuilt"`
}

var errNoModule = errors.New("go.mod file not found in the folder or any above it")

// check finds the errors that the changed files can have caused in the module or workspace.
func (j *job) check() (any, error) {
	if j.build.Root == "" {
		return nil, errNoModule
	}
	changed, unbuilt := j.packagesOfPaths()
	g := j.changes.graph(j.build)
	affected := j.build.importersOf(g.files)
	for p := range changed {
		affected[p] = true
	}
	found := j.errorsInPackages(affected, func(p *listed, kind unitKind) []compileError {
		paths := j.affectedPaths(g, p, kind)
		if len(paths) == 0 {
			return nil
		}
		return j.store.errorsIn(g.unit(p, kind), j.changes.files, paths)
	})
	return checkResult{sortedOnce(concat(found, j.errorsOfNewImports(changed))), unbuilt}, nil
}

// errorsOnDisk finds the errors that some files have with nothing changed.
func (j *job) errorsOnDisk() (any, error) {
	if j.build.Root == "" {
		return nil, errNoModule
	}
	packages, _ := j.packagesOfPaths()
	g := j.build.graphOf(overlay{})
	return sortedOnce(j.errorsInPackages(packages, func(p *listed, kind unitKind) (found []compileError) {
		var paths []string
		for _, path := range p.pathsOf(kind) {
			if contains(j.Paths, path) {
				paths = append(paths, path)
			}
		}
		// An error among the declarations of the tests may lie in a file of the package itself.
		if len(paths) == 0 && (kind != internalTests || len(p.TestGoFiles) == 0) {
			return nil
		}
		for _, each := range j.store.errorsIn(g.unit(p, kind), nil, paths) {
			if contains(j.Paths, each.Path) {
				found = append(found, each)
			}
		}
		return found
	})), nil
}

func (j *job) packagesOfPaths() (packages map[*listed]bool, unbuilt []string) {
	packages = map[*listed]bool{}
	unbuilt = []string{}
	for _, path := range j.Paths {
		if p := j.build.find(j.build.byDir, filepath.Dir(path)); contains(j.build.own, p) && p.builds(path) {
			packages[p] = true
		} else {
			unbuilt = append(unbuilt, path)
		}
	}
	return packages, unbuilt
}

func (j *job) errorsInPackages(packages map[*listed]bool, find func(*listed, unitKind) []compileError) []compileError {
	return concat(inParallel(j.build.own, func(p *listed) (found []compileError) {
		if packages[p] {
			for _, kind := range unitKinds {
				found = append(found, find(p, kind)...)
			}
		}
		return found
	})...)
}

// affectedPaths are the files of a unit that have changed, or that see other declarations than they do on disk.
func (j *job) affectedPaths(g *graph, p *listed, kind unitKind) (paths []string) {
	unchanged := j.build.graphOf(overlay{})
	own := p.pathsOf(kind)
	for _, path := range own {
		if j.changes.files[path] != nil {
			paths = append(paths, path)
		} else if g != unchanged {
			now := g.unit(p, kind)
			before := unchanged.unit(p, kind)
			if now.key != before.key || keyOfImports(now, path) != keyOfImports(before, path) {
				paths = append(paths, path)
			}
		}
	}
	// A new import of the package may clash with what its tests declare, which checking any of them shows.
	if kind == internalTests && len(paths) == 0 && len(own) > 0 && j.hasNewImports(p) {
		return own[:1]
	}
	return paths
}

func keyOfImports(u unit, path string) string {
	return keyOfLinks(u.linked(onDisk(path)).imports)
}

// importersOf finds the packages that import those of the files, directly or not, or whose tests do.
// What a change has newly imported does not count, as the package that it was made in is checked anyway.
func (b *build) importersOf(files overlay) map[*listed]bool {
	found := map[*listed]bool{}
	if len(files) == 0 {
		return found
	}
	importers := map[string][]*listed{}
	b.mutex.Lock()
	for _, p := range b.byPath {
		for _, path := range p.Imports {
			importers[path] = append(importers[path], p)
		}
	}
	b.mutex.Unlock()

	reached := map[string]bool{}
	var visit func(p *listed)
	visit = func(p *listed) {
		if p != nil && !reached[p.ImportPath] {
			reached[p.ImportPath] = true
			found[p] = true
			for _, importer := range importers[p.ImportPath] {
				visit(importer)
			}
		}
	}
	for path := range files {
		visit(b.find(b.byDir, filepath.Dir(path)))
	}
	for _, p := range b.own {
		for _, path := range concat(p.TestImports, p.XTestImports) {
			if reached[path] {
				found[p] = true
			}
		}
	}
	return found
}

func sortedOnce(all []compileError) []compileError {
	once := []compileError{}
	seen := map[compileError]bool{}
	for _, each := range all {
		if !seen[each] {
			seen[each] = true
			once = append(once, each)
		}
	}
	sort.SliceStable(once, func(a, b int) bool {
		if once[a].Path != once[b].Path {
			return once[a].Path < once[b].Path
		}
		return once[a].Offset < once[b].Offset
	})
	return once
}
