package main

import (
	"errors"
	"path/filepath"
	"sync"
)

// changes are the files that stand for those on disk, which many requests may share.
type changes struct {
	files  overlay
	graphs memo[*build, *graph]
}

// A graph has a node for the declarations of each package. It knows nothing of the bodies of functions, so all
// overlays that differ only in those have the same graph.
type graph struct {
	build *build
	// files are those whose declarations are not as on disk.
	files overlay
	// tested is set in the graph for the tests of a package, where every importer of it sees its test files too.
	// plain is then the graph without tests.
	tested *listed
	plain  *graph
	tests  memo[*listed, *graph]
	// external has the nodes of external tests, which nothing imports.
	external memo[*listed, *node]

	mutex sync.Mutex
	// nodes has nil for a package whose imports are being followed.
	nodes         map[*listed]*node
	reachesTested map[*node]bool
}

// A node is the declarations of a package, with the imports that those need. Nodes with one key have the same types.
type node struct {
	key        string
	pkg        *listed
	path, name string
	files      []linkedFile
	hasCgo     bool
}

// A linkedFile is a file with the packages that some or all of its imports name.
type linkedFile struct {
	*source
	imports []link
}

// A link has the node of an import, or the reason why there is none. That of "C" has neither.
type link struct {
	importSpec
	node *node
	err  error
}

func (c *changes) graph(b *build) *graph {
	return c.graphs.get(b, func() *graph {
		return b.graphOf(overlay{}).with(c.files.readAll(sortedKeys(c.files)))
	})
}

func (b *build) graphOf(files overlay) *graph {
	var parts []string
	for _, path := range sortedKeys(files) {
		parts = append(parts, path, b.declarationsKey(files[path]))
	}
	return b.graphs.get(keyOf(parts...), func() *graph {
		return &graph{build: b, files: files, nodes: map[*listed]*node{}}
	})
}

// with returns the graph in which these sources take the place of their files.
func (g *graph) with(sources []*source) *graph {
	var files overlay
	for _, s := range sources {
		if g.build.declareTheSame(s, g.files.read(s.path)) {
			continue
		}
		if files == nil {
			files = g.files.clone()
		}
		files[s.path] = s
	}
	if files == nil {
		return g
	}
	return g.build.graphOf(files)
}

func (b *build) declareTheSame(one, other *source) bool {
	return one.text == other.text || b.declarationsKey(one) == b.declarationsKey(other)
}

// declarationsKey stands for the declarations of a file, and the imports that they may need.
func (b *build) declarationsKey(s *source) string {
	o := s.outline()
	parts := []string{o.key}
	from := b.find(b.byDir, filepath.Dir(s.path))
	for _, spec := range o.imports {
		name := spec.name
		if name == "" && from != nil {
			if p, err := b.imported(from, spec.path); err == nil {
				name = p.Name
			}
		}
		if mayUse(o.qualifiers, name) {
			parts = append(parts, spec.name, spec.path)
		}
	}
	return keyOf(parts...)
}

// mayUse tells whether code with these qualifiers may need an import. The name is empty if it is not known.
func mayUse(qualifiers map[string]bool, name string) bool {
	return name == "" || name == "." || qualifiers[name]
}

// forTests returns the graph for the tests of a package.
func (g *graph) forTests(p *listed) *graph {
	if len(p.TestGoFiles) == 0 {
		return g
	}
	return g.tests.get(p, func() *graph {
		return &graph{
			build: g.build, files: g.files, tested: p, plain: g,
			nodes: map[*listed]*node{}, reachesTested: map[*node]bool{},
		}
	})
}

// node returns nil for a package that is reached again through its own imports.
func (g *graph) node(p *listed) *node {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return g.visit(p)
}

// visit is node for a caller that holds the mutex.
func (g *graph) visit(p *listed) *node {
	if n, isKnown := g.nodes[p]; isKnown {
		return n
	}
	paths := p.files()
	if p == g.tested {
		paths = concat(paths, p.TestGoFiles)
	} else if g.plain != nil && !g.reaches(g.plain.node(p)) {
		return g.plain.node(p)
	}
	if cgoTypes := g.build.cgoTypesOf(p); cgoTypes != "" {
		paths = append(paths, cgoTypes)
	}
	g.nodes[p] = nil
	sources := inParallel(paths, func(path string) *source {
		s := g.files.read(path)
		s.outline()
		return s
	})
	g.nodes[p] = g.newNode(p, p.ImportPath, sources, g.visit)
	return g.nodes[p]
}

// reaches tells whether a node of the plain graph depends on the tested package.
func (g *graph) reaches(n *node) bool {
	found, isKnown := g.reachesTested[n]
	if isKnown {
		return found
	}
	found = n.pkg == g.tested
	for _, file := range n.files {
		for _, each := range file.imports {
			found = found || each.node != nil && g.reaches(each.node)
		}
	}
	g.reachesTested[n] = found
	return found
}

// newNode follows imports with nodeOf, which is g.node or g.visit.
func (g *graph) newNode(p *listed, path string, sources []*source, nodeOf func(*listed) *node) *node {
	n := &node{pkg: p, path: path}
	parts := []string{path, p.goVersion(), g.build.Arch}
	for _, s := range sources {
		o := s.outline()
		if n.name == "" {
			n.name = o.name
		}
		n.hasCgo = n.hasCgo || s.path == g.build.cgoTypesOf(p)
		file := linkedFile{s, g.link(p, g.usedImports(p, o.imports, o.qualifiers), nodeOf)}
		n.files = append(n.files, file)
		parts = append(parts, s.path, o.key, keyOfLinks(file.imports))
	}
	n.key = keyOf(parts...)
	return n
}

func (g *graph) usedImports(from *listed, imports []importSpec, qualifiers map[string]bool) (used []importSpec) {
	for _, spec := range imports {
		if mayUse(qualifiers, g.nameOf(from, spec)) {
			used = append(used, spec)
		}
	}
	return used
}

// nameOf returns the name that an import declares; empty if that is not known.
func (g *graph) nameOf(from *listed, spec importSpec) string {
	if spec.name != "" || spec.path == "C" {
		return spec.name
	}
	p, err := g.build.imported(from, spec.path)
	if err != nil {
		return ""
	}
	if len(p.GoFiles) > 0 && g.files[p.GoFiles[0]] != nil {
		return g.files[p.GoFiles[0]].outline().name
	}
	return p.Name
}

func (g *graph) link(from *listed, imports []importSpec, nodeOf func(*listed) *node) []link {
	links := make([]link, len(imports))
	for i, spec := range imports {
		links[i].importSpec = spec
		if spec.path == "C" {
			continue
		}
		if p, err := g.build.imported(from, spec.path); err != nil {
			links[i].err = err
		} else if links[i].node = nodeOf(p); links[i].node == nil {
			links[i].err = errors.New(importCycle)
		}
	}
	return links
}

func keyOfLinks(links []link) string {
	var parts []string
	for _, each := range links {
		parts = append(parts, each.name, each.path)
		if each.node != nil {
			parts = append(parts, each.node.key)
		} else if each.err != nil {
			parts = append(parts, each.err.Error())
		}
	}
	return keyOf(parts...)
}
