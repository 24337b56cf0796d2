package main

import (
	"os"
	"strings"
)

// A source is one text of a Go file. It never changes.
type source struct {
	path, text string
	outlined   lazy[*outline]
	hashed     lazy[string]
	written    lazy[map[string]writes]
}

func (s *source) outline() *outline {
	return s.outlined.get(func() *outline { return outlineOf(s.text) })
}

func (s *source) key() string {
	return s.hashed.get(func() string { return keyOf(s.path, s.text) })
}

func (s *source) isTest() bool {
	return strings.HasSuffix(s.path, "_test.go")
}

var disk memo[string, *source]

// onDisk reads a file once. One that can't be read is empty, and so has a syntax error.
func onDisk(path string) *source {
	return disk.get(path, func() *source {
		data, _ := os.ReadFile(path)
		return &source{path: path, text: string(data)}
	})
}

// An overlay has the files that stand for those on disk, by their paths.
type overlay map[string]*source

func (o overlay) read(path string) *source {
	if s := o[path]; s != nil {
		return s
	}
	return onDisk(path)
}

func (o overlay) readAll(paths []string) []*source {
	sources := make([]*source, len(paths))
	for i, path := range paths {
		sources[i] = o.read(path)
	}
	return sources
}

func (o overlay) clone() overlay {
	clone := make(overlay, len(o))
	for path, s := range o {
		clone[path] = s
	}
	return clone
}
