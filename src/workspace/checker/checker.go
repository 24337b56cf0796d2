// Command checker tells gopatch the types of expressions in the package in the working folder.
// It reads a request from standard input and writes a reply to standard output, both as JSON.
// It uses only the standard library of Go 1.19.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

type request struct {
	// Files take the place of those on disk.
	Files     []struct{ Name, Text string }
	Questions []question
	// Overlay names a file for "go list -overlay", with other packages as earlier patches leave them.
	Overlay string
	Listing *listing
}

// A question asks whether the expression at these bytes of Files[Source] has a type.
type question struct {
	Source, Start, End int
	Type               string
	Packages           map[string]string
	Exact              bool
}

type answer struct {
	Verdict string `json:"verdict"`
	Detail  string `json:"detail"`
}

// A listing is what "go list" has said so far.
type listing struct {
	Self     listed
	Packages map[string]listed
	Standard []string
}

// listed has the fields of "go help list" that are used here.
type listed struct {
	ImportPath string
	Export     string
	ImportMap  map[string]string
	Error      *struct{ Err string }
	DepsErrors []struct{ Err string }
}

func main() {
	var req request
	if err := json.NewDecoder(os.Stdin).Decode(&req); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	f := openFolder(req)
	answers := make([]answer, len(req.Questions))
	for i, q := range req.Questions {
		answers[i] = f.answer(req.Files[q.Source].Name, q)
	}
	json.NewEncoder(os.Stdout).Encode(map[string]any{"answers": answers, "listing": f.listing})
}

// A folder holds a package, and maybe its external tests.
type folder struct {
	fset     *token.FileSet
	files    map[string]*ast.File // those of this platform, by name
	order    []string
	listing  *listing
	overlay  string
	exports  types.Importer
	packages map[string]*checked // by package name
	spans    map[*ast.File]map[[2]int]ast.Expr
	wanted   map[string]types.Type
}

type checked struct {
	*types.Package
	info   *types.Info
	errors []types.Error
}

func openFolder(req request) *folder {
	f := &folder{
		fset:     token.NewFileSet(),
		files:    map[string]*ast.File{},
		listing:  req.Listing,
		overlay:  req.Overlay,
		packages: map[string]*checked{},
		spans:    map[*ast.File]map[[2]int]ast.Expr{},
		wanted:   map[string]types.Type{},
	}
	if f.listing == nil {
		f.listing = &listing{Packages: map[string]listed{}}
		if self, _ := goList("."); len(self) == 1 {
			f.listing.Self = self[0]
		}
	}
	f.exports = importer.ForCompiler(f.fset, "gc", f.openExport)
	f.parse(req)

	var imports []string
	for _, name := range f.order {
		imports = append(imports, importsOf(f.files[name])...)
	}
	f.list(imports)
	return f
}

// parse reads the files of this platform, the tests only if a question is about one.
func (f *folder) parse(req request) {
	texts := map[string]string{}
	names, _ := filepath.Glob("*.go")
	for _, file := range req.Files {
		texts[file.Name] = file.Text
	}
	needsTests := false
	for _, q := range req.Questions {
		name := req.Files[q.Source].Name
		needsTests = needsTests || strings.HasSuffix(name, "_test.go")
		names = append(names, name)
	}
	context := build.Default
	if tags := regexp.MustCompile(`-tags=(\S+)`).FindStringSubmatch(os.Getenv("GOFLAGS")); tags != nil {
		context.BuildTags = strings.Split(tags[1], ",")
	}
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name] || strings.HasSuffix(name, "_test.go") && !needsTests {
			continue
		}
		seen[name] = true
		text, ok := texts[name]
		if !ok {
			data, _ := os.ReadFile(name)
			text = string(data)
		}
		context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
		// Standard input has no file name to judge by.
		if match, _ := context.MatchFile(".", name); !match && strings.HasSuffix(name, ".go") {
			continue
		}
		// A file with syntax errors still yields what could be parsed.
		if file, _ := parser.ParseFile(f.fset, name, text, parser.SkipObjectResolution|parser.AllErrors); file != nil {
			f.files[name] = file
			f.order = append(f.order, name)
		}
	}
}

func importsOf(file *ast.File) (paths []string) {
	for _, spec := range file.Imports {
		if p, err := strconv.Unquote(spec.Path.Value); err == nil {
			paths = append(paths, p)
		}
	}
	return paths
}

// goList reports a broken package in its Error, because of -e. It prints one JSON object after another.
func goList(args ...string) (packages []listed, err error) {
	cmd := exec.Command("go", append([]string{"list", "-e", "-json=ImportPath,Export,ImportMap,Error,DepsErrors"}, args...)...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	// Go 1.19 exits with an error if a package does not compile, and still lists all.
	out, _ := cmd.Output()
	for decoder := json.NewDecoder(bytes.NewReader(out)); ; {
		var p listed
		if decoder.Decode(&p) != nil {
			break
		}
		packages = append(packages, p)
	}
	if message := strings.TrimSpace(stderr.String()); message != "" {
		err = errors.New(message)
	}
	return packages, err
}

// resolve follows an import into a vendor folder.
func (f *folder) resolve(importPath string) string {
	if actual, ok := f.listing.Self.ImportMap[importPath]; ok {
		return actual
	}
	return importPath
}

// notAPackage matches the import paths that "go list" would take for a flag or a pattern, and "C".
var notAPackage = regexp.MustCompile(`^(-.*|C|all|cmd|std|tool|work|.*\.\.\..*|.*\.go|.*@.*)$`)

// list compiles the packages that are not listed yet, for their export data.
func (f *folder) list(imports []string) {
	var missing []string
	for _, importPath := range imports {
		p := f.resolve(importPath)
		if _, ok := f.listing.Packages[p]; !ok && p != f.listing.Self.ImportPath && !notAPackage.MatchString(p) {
			f.listing.Packages[p] = listed{}
			missing = append(missing, p)
		}
	}
	if missing == nil {
		return
	}
	packages, err := goList(append([]string{"-export", "-overlay=" + f.overlay}, missing...)...)
	for _, p := range packages {
		f.listing.Packages[p.ImportPath] = p
	}
	for _, name := range missing {
		if p := f.listing.Packages[name]; p.Export == "" && p.Error == nil && err != nil {
			p.Error = &struct{ Err string }{err.Error()}
			f.listing.Packages[name] = p
		}
	}
}

func (f *folder) openExport(importPath string) (io.ReadCloser, error) {
	switch p := f.listing.Packages[importPath]; {
	case p.Export != "":
		return os.Open(p.Export)
	case p.Error != nil:
		return nil, errors.New(p.Error.Err)
	case len(p.DepsErrors) > 0:
		return nil, errors.New(p.DepsErrors[0].Err)
	}
	return nil, errors.New("it does not compile")
}

// Import gives external tests the package as it is being patched, with its own test files.
func (f *folder) Import(importPath string) (*types.Package, error) {
	if importPath == f.listing.Self.ImportPath {
		for _, name := range f.order {
			if own := f.files[name].Name.Name; !strings.HasSuffix(own, "_test") {
				return f.check(own).Package, nil
			}
		}
	}
	return f.exports.Import(f.resolve(importPath))
}

// check goes on after errors, so that a broken package has types wherever they can be known.
func (f *folder) check(name string) *checked {
	if c := f.packages[name]; c != nil {
		return c
	}
	var files []*ast.File
	for _, each := range f.order {
		if f.files[each].Name.Name == name {
			files = append(files, f.files[each])
		}
	}
	importPath := f.listing.Self.ImportPath
	if strings.HasSuffix(name, "_test") {
		importPath += "_test"
	}
	c := &checked{Package: types.NewPackage(importPath, name), info: &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{},
		Defs:  map[*ast.Ident]types.Object{},
		Uses:  map[*ast.Ident]types.Object{},
	}}
	f.packages[name] = c
	config := types.Config{Importer: f, FakeImportC: true, Error: func(err error) { c.errors = append(c.errors, err.(types.Error)) }}
	types.NewChecker(&config, f.fset, c.Package, c.info).Files(files)
	return c
}

func (f *folder) answer(name string, q question) answer {
	file := f.files[name]
	if file == nil {
		return answer{"unknown", "the file is not built for this platform and these tags"}
	}
	c := f.check(file.Name.Name)
	expr := f.expressionAt(file, q.Start, q.End)
	id, _ := expr.(*ast.Ident)
	_, namesType := c.info.ObjectOf(id).(*types.TypeName)
	_, namesPackage := c.info.ObjectOf(id).(*types.PkgName)
	_, isElement := expr.(*ast.KeyValueExpr)
	if expr == nil || namesType || namesPackage || isElement || c.info.Types[expr].IsType() || id != nil && id.Name == "_" {
		return answer{"no", "(no value)"}
	}
	actual := c.info.TypeOf(expr)
	if !isValid(actual) {
		return answer{"unknown", f.blame(c, expr)}
	}
	detail := types.TypeString(actual, (*types.Package).Name)
	if _, isSlice := actual.Underlying().(*types.Slice); q.Type == "[]_" {
		return verdict(isSlice, detail)
	}
	wanted, err := f.wantedType(c, file, q)
	if typeError, ok := err.(types.Error); ok {
		err = errors.New(typeError.Msg)
	}
	if err != nil {
		return answer{"unknown", "the type in the patch can't be resolved: " + firstLine(err.Error())}
	}
	// A package that comes back through the imports of its own tests has two copies of each type.
	same := types.Identical(types.Default(actual), wanted) || actual.String() == wanted.String()
	return verdict(same || !q.Exact && types.AssignableTo(actual, wanted), detail)
}

func verdict(holds bool, detail string) answer {
	if holds {
		return answer{"yes", detail}
	}
	return answer{"no", detail}
}

func isValid(t types.Type) bool {
	return t != nil && t.Underlying() != types.Typ[types.Invalid] && !strings.Contains(t.String(), "invalid type")
}

func (f *folder) expressionAt(file *ast.File, start, end int) ast.Expr {
	if f.spans[file] == nil {
		spans := map[[2]int]ast.Expr{}
		base := f.fset.File(file.Package).Base()
		ast.Inspect(file, func(node ast.Node) bool {
			if expr, ok := node.(ast.Expr); ok {
				spans[[2]int{int(expr.Pos()) - base, int(expr.End()) - base}] = expr
			}
			return true
		})
		f.spans[file] = spans
	}
	return f.spans[file][[2]int{start, end}]
}

// blame picks the error that most likely explains an unknown type: one in the expression, a broken import, or the first.
func (f *folder) blame(c *checked, expr ast.Expr) string {
	reason, rank := "Go's checker gives it none", 0
	for _, err := range c.errors {
		own := 1
		if expr.Pos() <= err.Pos && err.Pos < expr.End() {
			own = 3
		} else if strings.HasPrefix(err.Msg, "could not import") {
			own = 2
		}
		if own > rank {
			reason, rank = firstLine(err.Msg), own
		}
	}
	return reason
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// wantedType evaluates the type of a question in a package of its own, which sees the checked package's names.
func (f *folder) wantedType(c *checked, file *ast.File, q question) (types.Type, error) {
	key := fmt.Sprint(file.Package, q.Type, q.Packages)
	if t := f.wanted[key]; t != nil {
		return t, nil
	}
	expr, err := parser.ParseExprFrom(f.fset, "patch", q.Type, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	scratch := types.NewPackage(c.Path(), c.Name())
	ast.Inspect(expr, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok && err == nil {
			var imported *types.Package
			name := types.ExprString(selector.X)
			if imported, err = f.packageNamed(name, file, q); err == nil {
				scratch.Scope().Insert(types.NewPkgName(token.NoPos, scratch, name, imported))
			}
			return false
		}
		if id, ok := node.(*ast.Ident); ok && c.Scope().Lookup(id.Name) != nil && types.Universe.Lookup(id.Name) == nil {
			scratch.Scope().Insert(c.Scope().Lookup(id.Name))
		}
		return true
	})
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if err == nil {
		err = types.CheckExpr(f.fset, scratch, token.NoPos, expr, info)
	}
	if result := info.Types[expr]; !result.IsType() || !isValid(result.Type) {
		if err == nil {
			err = errors.New(q.Type + " is not a type")
		}
		return nil, err
	}
	f.wanted[key] = info.Types[expr].Type
	return f.wanted[key], nil
}

// packageNamed finds a package of the patch, or else a standard one: of several, the one that the file imports.
func (f *folder) packageNamed(name string, file *ast.File, q question) (*types.Package, error) {
	paths := []string{q.Packages[name]}
	if paths[0] == "" {
		paths = standardNamed(name, importsOf(file), true)
	}
	if paths == nil {
		if f.listing.Standard == nil {
			out, _ := exec.Command("go", "list", "-e", "std").Output()
			f.listing.Standard = strings.Fields(string(out))
		}
		paths = standardNamed(name, f.listing.Standard, false)
	}
	if len(paths) != 1 {
		return nil, fmt.Errorf("%d standard packages are named %s; write the path in quotes", len(paths), name)
	}
	f.list(paths)
	return f.Import(paths[0])
}

var notPublic = regexp.MustCompile(`^[^/]*\.|(^|/)(internal|vendor)(/|$)`)

func standardNamed(name string, candidates []string, firstWins bool) (paths []string) {
	for _, p := range candidates {
		if path.Base(p) == name && !notPublic.MatchString(p) && !(firstWins && paths != nil) {
			paths = append(paths, p)
		}
	}
	return paths
}
