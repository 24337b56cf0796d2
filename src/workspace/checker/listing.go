package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
)

// A listed is a package as "go help list" describes it, but with absolute paths of files.
type listed struct {
	ImportPath, Name, Dir string
	Standard              bool
	Module                *struct {
		Main           bool
		Dir, GoVersion string
		Replace        *struct{ Version string }
	}
	GoFiles, CgoFiles, TestGoFiles, XTestGoFiles, IgnoredGoFiles []string
	SFiles, CFiles, SysoFiles                                    []string
	Imports, TestImports, XTestImports                           []string
	ImportMap                                                    map[string]string
	Error                                                        *struct{ Err string }

	// isOwn tells that it belongs to the module or workspace, and is no dependency.
	isOwn    bool
	cgoTypes lazy[string]
}

const listedFields = "ImportPath,Name,Dir,Standard,Module,GoFiles,CgoFiles,TestGoFiles,XTestGoFiles,IgnoredGoFiles," +
	"SFiles,CFiles,SysoFiles,Imports,TestImports,XTestImports,ImportMap,Error"

// files are those that other packages see.
func (p *listed) files() []string {
	return concat(p.GoFiles, p.CgoFiles)
}

func (p *listed) builds(path string) bool {
	return contains(p.GoFiles, path) || contains(p.CgoFiles, path) ||
		contains(p.TestGoFiles, path) || contains(p.XTestGoFiles, path)
}

var minorVersion = regexp.MustCompile(`^\d+\.\d+`)

// goVersion is that of the language; empty for the newest.
func (p *listed) goVersion() string {
	if p.Module == nil {
		return ""
	}
	if version := minorVersion.FindString(p.Module.GoVersion); version != "" {
		return "go" + version
	}
	// What Go assumes of a go.mod that does not say.
	return "go1.16"
}

// A build has the packages of a module or workspace and all that they import; or those outside any module.
type build struct {
	module
	// err is why Go can't load it.
	err error
	// own are the packages that "./..." matches in its modules.
	own []*listed

	mutex  sync.Mutex
	byPath map[string]*listed
	byDir  map[string]*listed
	// late has the outcome of listing each import path or folder that the first listing lacks.
	late     memo[string, error]
	standard lazy[[]string]
	graphs   memo[string, *graph]
}

var builds memo[string, *build]

func buildOf(m module) *build {
	if m.Work != "" {
		b := builds.get(m.Work, func() *build { return load(m) })
		if b.err != nil || b.hasModule(m.Root) {
			return b
		}
		// A module that the workspace does not use stands alone.
		m.Work = ""
		m.Env = concat(m.Env, []string{"GOWORK=off"})
	}
	return builds.get(m.Root, func() *build { return load(m) })
}

func load(m module) *build {
	b := &build{module: m, byPath: map[string]*listed{}, byDir: map[string]*listed{}}
	if m.Root == "" {
		// Only so does Go list a folder that has no go.mod.
		b.Env = concat(m.Env, []string{"GO111MODULE=off"})
		return b
	}
	b.watch(tree{m.Root, true})
	if m.Work != "" {
		b.watch(tree{dir: filepath.Dir(m.Work)})
	}
	b.err = b.list(m.Root, "all")
	for _, path := range sortedKeys(b.byPath) {
		if p := b.byPath[path]; p.isOwn {
			b.own = append(b.own, p)
		}
	}
	return b
}

func (b *build) hasModule(root string) bool {
	for _, p := range b.own {
		if p.Module != nil && realPath(p.Module.Dir) == root || p.Standard && isBelow(p.Dir, root) {
			return true
		}
	}
	return false
}

// list adds the packages of a pattern and all that they import. A broken one has its Error, because of -e.
func (b *build) list(dir, pattern string) error {
	out, err := b.run(dir, "list", "-e", "-deps", "-json="+listedFields, pattern)
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for decoder := json.NewDecoder(bytes.NewReader(out)); ; {
		p := new(listed)
		if decoder.Decode(p) != nil {
			return err
		}
		// Some versions of Go fail for a broken package, and still list all.
		err = nil
		if b.byPath[p.ImportPath] == nil {
			b.add(p)
		}
	}
}

func (b *build) add(p *listed) {
	b.byPath[p.ImportPath] = p
	if p.Dir == "" {
		return
	}
	p.Dir = realPath(p.Dir)
	b.byDir[p.Dir] = p
	b.watchPackage(p)
	for _, names := range [][]string{p.GoFiles, p.CgoFiles, p.TestGoFiles, p.XTestGoFiles, p.IgnoredGoFiles} {
		for i, name := range names {
			names[i] = filepath.Join(p.Dir, name)
		}
	}
	switch {
	case b.Root == "":
		p.isOwn = !p.Standard
	case p.Standard:
		// Go names no module for its own tree. The file of "unsafe" is only documentation.
		p.isOwn = isBelow(p.Dir, b.Root) && !strings.Contains("/"+p.ImportPath, "/vendor/") && p.ImportPath != "unsafe"
	default:
		p.isOwn = p.Module != nil && p.Module.Main
	}
}

func (b *build) find(index map[string]*listed, key string) *listed {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return index[key]
}

// inFolder returns the package in a folder, also in one such as testdata; nil if Go knows of none.
func (b *build) inFolder(dir string) *listed {
	if b.find(b.byDir, dir) == nil {
		b.late.get(dir, func() error { return b.list(dir, ".") })
	}
	return b.find(b.byDir, dir)
}

// notAPackage matches the import paths that "go list" would take for a flag, a pattern or a file.
var notAPackage = regexp.MustCompile(`^([-./].*|C|all|cmd|std|tool|work|.*\.\.\..*|.*@.*|)$`)

// imported returns the package that an import path names in the files of another.
func (b *build) imported(from *listed, importPath string) (*listed, error) {
	path := from.resolve(importPath)
	p := b.find(b.byPath, path)
	if p == nil {
		if notAPackage.MatchString(path) {
			return nil, errors.New("invalid import path")
		}
		if err := b.late.get(path, func() error { return b.list(b.folder(), path) }); err != nil {
			return nil, withHint(err.Error())
		}
		p = b.find(b.byPath, path)
	}
	switch {
	case p != nil && len(p.GoFiles)+len(p.CgoFiles) > 0:
		return p, nil
	case p != nil && p.Error != nil:
		return nil, withHint(p.Error.Err)
	case p != nil && p == from:
		// A package of nothing but tests, as its external tests import it.
		return p, nil
	}
	return nil, errors.New("no Go files to import")
}

// resolve follows an import into a vendor folder.
func (p *listed) resolve(importPath string) string {
	if actual, ok := p.ImportMap[importPath]; ok {
		return actual
	}
	// The map lacks what only tests import, and what a patch has added.
	if first, _, _ := strings.Cut(importPath, "/"); p.Standard && strings.Contains(first, ".") {
		if strings.HasPrefix(p.ImportPath, "cmd/") {
			return "cmd/vendor/" + importPath
		}
		return "vendor/" + importPath
	}
	for _, actual := range concat(p.TestImports, p.XTestImports) {
		if strings.HasSuffix(actual, "/vendor/"+importPath) {
			return actual
		}
	}
	return importPath
}

var notDownloaded = regexp.MustCompile(`GOPROXY=off|missing go\.sum entry`)

// withHint makes one line of Go's reason for not finding a package.
func withHint(reason string) error {
	line := strings.Join(strings.Fields(reason), " ")
	if notDownloaded.MatchString(line) && !strings.Contains(line, "go mod download") {
		line += `; run "go mod download"`
	}
	return errors.New(line)
}

// standardFolders are the import paths that the standard library may have. "go list std" would load every package.
func (b *build) standardFolders() []string {
	return b.standard.get(func() (paths []string) {
		fs.WalkDir(os.DirFS(filepath.Join(b.GoRoot, "src")), ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.IsDir() || path == "." {
				return nil
			}
			if name := entry.Name(); notPublic.MatchString(path+"/") || name == "testdata" || name[0] == '_' {
				return fs.SkipDir
			}
			paths = append(paths, path)
			return nil
		})
		return paths
	})
}

// folder is one in which to run Go.
func (b *build) folder() string {
	if b.Root == "" {
		return os.TempDir()
	}
	return b.Root
}

var realPaths memo[string, string]

func realPath(path string) string {
	return realPaths.get(path, func() string {
		if real, err := filepath.EvalSymlinks(path); err == nil {
			return real
		}
		return path
	})
}

func isBelow(dir, root string) bool {
	return strings.HasPrefix(dir+string(filepath.Separator), root+string(filepath.Separator))
}
