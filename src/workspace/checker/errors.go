package main

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

type compileError struct {
	Path string `json:"path"`
	// Offset is in bytes, and ignores //line.
	Offset  int    `json:"offset"`
	Message string `json:"message"`
}

// A fileReport is what is kept of the check of one file.
type fileReport struct {
	errors []compileError
	// isIncomplete tells that an error lies in another file.
	isIncomplete bool
	// references has, for each function and variable of the file, those of the package that it mentions.
	references map[string][]reference
}

// Reports are small and hold no types, so they outlast a store.
var (
	fileReports        memo[string, *fileReport]
	wholeReports       memo[string, []compileError]
	brokenDeclarations memo[string, bool]
)

// errorsIn finds the errors in some files of a unit, and maybe in others of it.
// Each file is checked alone. Only what is wrong among the declarations takes a check of the whole unit.
func (s *store) errorsIn(u unit, files overlay, paths []string) (found []compileError) {
	if s.hasBrokenDeclarations(u, files) {
		return s.errorsInWhole(u, files)
	}
	for _, path := range paths {
		report := s.reportOn(u, files.read(path))
		if report.isIncomplete {
			return s.errorsInWhole(u, files)
		}
		found = append(found, report.errors...)
	}
	if len(paths) > 0 && s.hasInitializationCycle(u, files) {
		return s.errorsInWhole(u, files)
	}
	return found
}

// hasBrokenDeclarations also counts an import under a name that the package declares.
func (s *store) hasBrokenDeclarations(u unit, files overlay) bool {
	var importNames []string
	for _, file := range u.files {
		for _, spec := range files.read(file.path).outline().imports {
			importNames = append(importNames, u.graph.nameOf(u.pkg, spec))
		}
	}
	return brokenDeclarations.get(keyOf(u.key, keyOf(importNames...)), func() bool {
		d := s.declared(u.graph.build, u.node)
		for _, name := range importNames {
			if d.public.Scope().Lookup(name) != nil {
				return true
			}
		}
		return d.problem != "" || lacksMain(u, d.public)
	})
}

func (s *store) reportOn(u unit, src *source) *fileReport {
	file := u.linked(src)
	return fileReports.get(u.keyOfFile(file), func() *fileReport {
		syntax, found := s.parseForErrors(src)
		if len(found) > 0 {
			return &fileReport{errors: found}
		}
		report := &fileReport{errors: s.refusalsOfBuild(u, file, syntax)}
		c := s.checkFile(u, file, syntax, &types.Info{Uses: map[*ast.Ident]types.Object{}})
		for _, each := range s.joined(c.errors) {
			report.errors = append(report.errors, each)
			report.isIncomplete = report.isIncomplete || each.Path != src.path
		}
		report.references = s.referencesIn(c)
		return report
	})
}

// errorsInWhole checks a unit as the compiler does.
func (s *store) errorsInWhole(u unit, files overlay) []compileError {
	var all []linkedFile
	var keys []string
	for _, each := range u.files {
		file := u.linked(files.read(each.path))
		all = append(all, file)
		keys = append(keys, u.keyOfFile(file))
	}
	return wholeReports.get(keyOf(keys...), func() (found []compileError) {
		var trees []*ast.File
		// Where syntax is wrong, other errors only mislead; and those in what cgo generates are not the user's.
		isIgnored := map[string]bool{u.graph.build.cgoTypesOf(u.pkg): u.hasCgo}
		for _, file := range all {
			syntax, syntaxErrors := s.parseForErrors(file.source)
			trees = append(trees, syntax)
			found = append(found, syntaxErrors...)
			if len(syntaxErrors) > 0 {
				isIgnored[file.path] = true
			} else if !isIgnored[file.path] {
				found = append(found, s.refusalsOfBuild(u, file, syntax)...)
			}
		}
		var typeErrors []types.Error
		config := s.config(u.graph.build, u.node, all...)
		config.Error = func(err error) { typeErrors = append(typeErrors, err.(types.Error)) }
		pkg, _ := config.Check(u.path, s.fset, trees, nil)
		for _, each := range s.joined(typeErrors) {
			if !isIgnored[each.Path] {
				found = append(found, each)
			}
		}
		if lacksMain(u, pkg) {
			found = append(found, compileError{all[0].path, all[0].outline().nameOffset, noMain})
		}
		return found
	})
}

func (s *store) parseForErrors(src *source) (syntax *ast.File, found []compileError) {
	var mode parser.Mode
	if strings.Contains(src.text, "//go:") {
		mode = parser.ParseComments
	}
	syntax, err := s.parse(src.path, src.text, mode)
	list, _ := err.(scanner.ErrorList)
	list.RemoveMultiples()
	for _, each := range list {
		found = append(found, compileError{src.path, each.Pos.Offset, "syntax error: " + each.Msg})
	}
	return syntax, found
}

// joined adds each continuation, such as "\tother declaration of x", to its error.
func (s *store) joined(all []types.Error) (found []compileError) {
	isDropped := false
	for _, each := range all {
		if !strings.HasPrefix(each.Msg, "\t") {
			isDropped = followsFromAnother(each.Msg)
			if !isDropped {
				found = append(found, s.errorAt(each.Pos, each.Msg))
			}
		} else if !isDropped && len(found) > 0 {
			found[len(found)-1].Message += "\n" + each.Msg
		}
	}
	return found
}

// quoted matches the literals in a message. Go cuts a long constant short, which leaves it without its closing quote.
var quoted = regexp.MustCompile(`'"'|"(\\.|[^"\\])*"?|` + "`[^`]*`")

// followsFromAnother tells an error that is the mere result of another. go/types drops these too, but only if it has
// seen that other one. The words don't count in code that the message quotes, such as errors.New("invalid type").
func followsFromAnother(message string) bool {
	words := quoted.ReplaceAllString(message, `""`)
	return strings.Index(words, "invalid type") > 0 || strings.Index(words, "invalid operand") > 0
}

func (s *store) errorAt(pos token.Pos, message string) compileError {
	position := s.fset.PositionFor(pos, false)
	return compileError{position.Filename, position.Offset, message}
}
