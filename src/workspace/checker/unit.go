package main

// A unit is what Go compiles in one go: a package, the package with its internal tests, or its external tests.
type unit struct {
	*node
	// graph is where its imports lead.
	graph *graph
	// paths are the files that are judged as part of it. For internal tests, those are only the test files.
	paths []string
}

// A unitKind picks one of the units of a package.
type unitKind int

const (
	packageItself unitKind = iota
	internalTests
	externalTests
)

var unitKinds = []unitKind{packageItself, internalTests, externalTests}

func (p *listed) pathsOf(kind unitKind) []string {
	switch kind {
	case internalTests:
		return p.TestGoFiles
	case externalTests:
		return p.XTestGoFiles
	}
	return p.files()
}

func (g *graph) unit(p *listed, kind unitKind) unit {
	if kind != packageItself {
		g = g.forTests(p)
	}
	if kind != externalTests {
		return unit{g.node(p), g, p.pathsOf(kind)}
	}
	n := g.external.get(p, func() *node {
		return g.newNode(p, p.ImportPath+"_test", g.files.readAll(p.XTestGoFiles), g.node)
	})
	return unit{n, g, p.XTestGoFiles}
}

// linked follows all imports of a file.
func (u unit) linked(s *source) linkedFile {
	return linkedFile{s, u.graph.link(u.pkg, s.outline().imports, u.graph.node)}
}

// keyOfFile stands for all that the errors of a file depend on.
func (u unit) keyOfFile(file linkedFile) string {
	return keyOf(u.key, file.key(), keyOfLinks(file.imports))
}
