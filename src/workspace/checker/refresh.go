package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A server that serves an editor lives for hours. Files change under it, and each keystroke brings a new text.
// The request "refresh" deals with both, and may come only while no other is being answered.

// A tree is a folder whose files may change: that of a module, with all below it, or that of a lone package.
type tree struct {
	dir    string
	isDeep bool
}

// A stamp changes when its file does.
type stamp struct{ size, time int64 }

// watched has the stamps of each tree's files, from before they were read.
var watched memo[tree, map[string]stamp]

func (b *build) watch(t tree) {
	if b.IsWatched && t.dir != "" {
		watched.get(t, t.stamps)
	}
}

// watchPackage leaves out Go's own tree and the cache of modules, which never change.
func (b *build) watchPackage(p *listed) {
	switch m := p.Module; {
	case !b.IsWatched || p.Standard:
	case m == nil:
		b.watch(tree{dir: p.Dir})
	case m.Main || m.Replace != nil && m.Replace.Version == "":
		b.watch(tree{realPath(m.Dir), true})
	}
}

func (t tree) stamps() map[string]stamp {
	stamps := map[string]stamp{}
	filepath.WalkDir(t.dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == t.dir {
			return nil
		}
		name := entry.Name()
		if entry.IsDir() && (!t.isDeep || name[0] == '.' || name == "node_modules") {
			return filepath.SkipDir
		}
		if name[0] != '.' && (strings.HasSuffix(name, ".go") || contains(moduleFiles, name)) {
			if info, err := os.Stat(path); err == nil {
				stamps[path] = stamp{info.Size(), info.ModTime().UnixNano()}
			}
		}
		return nil
	})
	return stamps
}

var moduleFiles = []string{"go.mod", "go.sum", "go.work", "go.work.sum", "modules.txt"}

// refresh tells whether a file has changed. If the request says so, it also drops all texts and all that was made of them.
func (s *server) refresh(r *request) bool {
	if r.DropsTexts {
		s.texts = map[int]*source{}
		s.changes = &changes{}
		s.store = newStore()
	}
	changed := changedFiles()
	if len(changed) == 0 && !r.DropsTexts {
		return false
	}
	// The store stays: its keys are made of the declarations themselves.
	s.changes = &changes{files: s.changes.files}
	for _, b := range builds.values() {
		b.graphs.clear()
	}
	for _, path := range changed {
		old, wasRead := disk.take(path)
		if !wasRead || !isListedAlike(old, onDisk(path)) {
			builds.clear()
			realPaths.clear()
		}
	}
	return len(changed) > 0
}

// changedFiles are those that were written, added or removed since the last call.
func changedFiles() (paths []string) {
	for t, before := range watched.values() {
		now := t.stamps()
		for path, each := range now {
			if before[path] != each {
				paths = append(paths, path)
				before[path] = each
			}
		}
		for path := range before {
			if _, exists := now[path]; !exists {
				paths = append(paths, path)
				delete(before, path)
			}
		}
	}
	return paths
}

// isListedAlike tells that "go list" need not run again. A new import is listed when it is met.
func isListedAlike(old, now *source) bool {
	head := func(s *source) string { return s.text[:s.outline().nameOffset] + s.outline().name }
	usesCgo := strings.Contains(old.text, `"C"`) || strings.Contains(now.text, `"C"`)
	return old.outline().name != "" && now.outline().name != "" && head(old) == head(now) && !usesCgo
}
