package main

import (
	"fmt"
	"go/types"
	"regexp"
	"strconv"
	"strings"
)

// A speller writes a type for some places in the file of its subject, and notes why that can't be done, if it can't.
// It calls each package by its own name, with a number if two have the same. The engine knows the file's names for them.
type speller struct {
	*subject
	places   []int
	packages map[string]string
	problem  string
}

func (s *subject) spell(t types.Type, places []int) value {
	w := &speller{subject: s, places: places, packages: map[string]string{}}
	text := w.text(t)
	return value{Text: text, Packages: w.packages, Problem: w.problem}
}

// A namedType is a defined type, a type parameter, or the types.Alias that Go 1.19 lacks.
type namedType interface {
	types.Type
	Obj() *types.TypeName
}

func (w *speller) text(t types.Type) string {
	if t == types.Universe.Lookup("any").Type() && w.hasAny() {
		return "any"
	}
	switch t := t.(type) {
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return w.name(types.Unsafe.Scope().Lookup("Pointer"))
		}
		if object := types.Universe.Lookup(t.Name()); object != nil {
			return w.name(object)
		}
	case namedType:
		return w.namedOrAliased(t)
	case *types.Pointer:
		return "*" + w.text(t.Elem())
	case *types.Slice:
		return "[]" + w.text(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), w.text(t.Elem()))
	case *types.Map:
		return "map[" + w.text(t.Key()) + "]" + w.text(t.Elem())
	case *types.Chan:
		return w.channel(t)
	case *types.Signature:
		return "func" + w.signature(t)
	case *types.Struct:
		return "struct{" + joined(t.NumFields(), "; ", func(i int) string { return w.field(t.Field(i), t.Tag(i)) }) + "}"
	case *types.Interface:
		return w.methods(t)
	}
	w.refuse("%s has no spelling", t)
	return t.String()
}

var versionWithoutAny = regexp.MustCompile(`^go1\.(\d|1[0-7])$`)

func (w *speller) hasAny() bool {
	return !versionWithoutAny.MatchString(w.unit.pkg.goVersion()) && w.canName(types.Universe.Lookup("any"), w.places)
}

// namedOrAliased writes what an alias stands for where the alias itself can't be named.
func (w *speller) namedOrAliased(t namedType) string {
	alias, isAlias := t.(interface{ Rhs() types.Type })
	if isAlias && (t.Obj().Pkg() == nil || w.whyNotName(t.Obj()) != "") {
		return w.text(alias.Rhs())
	}
	name := w.name(t.Obj())
	generic, ok := t.(interface{ TypeArgs() *types.TypeList })
	if !ok || generic.TypeArgs().Len() == 0 {
		return name
	}
	arguments := generic.TypeArgs()
	return name + "[" + joined(arguments.Len(), ", ", func(i int) string { return w.text(arguments.At(i)) }) + "]"
}

func (w *speller) name(object types.Object) string {
	if reason := w.whyNotName(object); reason != "" {
		w.refuse("%s", reason)
	}
	if !w.needsQualifier(object) {
		return object.Name()
	}
	pkg := object.Pkg()
	qualifier := pkg.Name()
	for number := 2; w.packages[qualifier] != "" && w.packages[qualifier] != pkg.Path(); number++ {
		qualifier = pkg.Name() + "__" + strconv.Itoa(number)
	}
	w.packages[qualifier] = pkg.Path()
	return qualifier + "." + object.Name()
}

// needsQualifier allows for a dot import.
func (w *speller) needsQualifier(object types.Object) bool {
	return w.isForeign(object) && (len(w.places) == 0 || !w.canName(object, w.places))
}

func (w *speller) isForeign(object types.Object) bool {
	return object.Pkg() != nil && object.Pkg().Path() != w.public.Path()
}

func (w *speller) whyNotName(object types.Object) string {
	switch {
	case len(w.places) == 0:
		return ""
	case strings.HasPrefix(object.Name(), "_Ctype_"):
		return object.Name() + " is a type of C"
	case !w.isForeign(object):
		if !w.canName(object, w.places) {
			return object.Name() + " is hidden or out of scope here"
		}
		return ""
	case !object.Exported() || object.Pkg().Scope().Lookup(object.Name()) != object:
		return "package " + object.Pkg().Name() + " does not export " + object.Name()
	}
	return w.importProblems.get(object.Pkg().Path(), func() string { return w.whyNotImport(object.Pkg()) })
}

func (s *subject) whyNotImport(pkg *types.Package) string {
	path := pkg.Path()
	if s.source.hasImport(path) {
		return ""
	}
	target, err := s.job.build.imported(s.unit.pkg, path)
	reason := ""
	switch {
	case err != nil:
		reason = firstLine(err.Error())
	case pkg.Name() == "main":
		reason = "it is a program"
	case !mayImport(s.unit.pkg.ImportPath, path):
		reason = "it is internal"
	default:
		walk := &importWalk{job: s.job, direct: map[*listed][]string{}, closures: map[*listed]*closure{}}
		if reason = walk.whyNot(s.unit.pkg, s.source.path, target); !strings.HasPrefix(reason, importCycle) {
			return ""
		}
	}
	return fmt.Sprintf("%q can't be imported: %s", path, reason)
}

var internalPart = regexp.MustCompile(`^(.*/)?(internal|vendor)(/|$)`)

// mayImport has Go's rule for internal packages.
func mayImport(from, path string) bool {
	parts := internalPart.FindStringSubmatch(path)
	return parts == nil || parts[1] != "" && strings.HasPrefix(from+"/", parts[1])
}

func (w *speller) channel(t *types.Chan) string {
	element := w.text(t.Elem())
	switch {
	case t.Dir() == types.SendOnly:
		return "chan<- " + element
	case t.Dir() == types.RecvOnly:
		return "<-chan " + element
	case strings.HasPrefix(element, "<-"):
		return "chan (" + element + ")"
	}
	return "chan " + element
}

func (w *speller) signature(t *types.Signature) string {
	parameters := "(" + w.tuple(t.Params(), t.Variadic()) + ")"
	results := t.Results()
	switch {
	case results.Len() == 0:
		return parameters
	case results.Len() == 1 && results.At(0).Name() == "":
		return parameters + " " + w.tuple(results, false)
	}
	return parameters + " (" + w.tuple(results, false) + ")"
}

func (w *speller) tuple(t *types.Tuple, isVariadic bool) string {
	return joined(t.Len(), ", ", func(i int) string {
		text := w.text(t.At(i).Type())
		if isVariadic && i == t.Len()-1 {
			text = "..." + strings.TrimPrefix(text, "[]")
		}
		return strings.TrimSpace(t.At(i).Name() + " " + text)
	})
}

func (w *speller) field(field *types.Var, tag string) string {
	w.checkMember(field)
	text := w.text(field.Type())
	if !field.Embedded() {
		text = field.Name() + " " + text
	}
	switch {
	case tag == "":
		return text
	case strconv.CanBackquote(tag):
		return text + " `" + tag + "`"
	}
	return text + " " + strconv.Quote(tag)
}

func (w *speller) methods(t *types.Interface) string {
	var members []string
	for i := 0; i < t.NumEmbeddeds(); i++ {
		members = append(members, w.text(t.EmbeddedType(i)))
	}
	for i := 0; i < t.NumExplicitMethods(); i++ {
		method := t.ExplicitMethod(i)
		w.checkMember(method)
		members = append(members, method.Name()+w.signature(method.Type().(*types.Signature)))
	}
	return "interface{" + strings.Join(members, "; ") + "}"
}

// checkMember refuses a field or method that only its own package can write.
func (w *speller) checkMember(member types.Object) {
	if w.isForeign(member) && !member.Exported() {
		w.refuse("package %s does not export %s", member.Pkg().Name(), member.Name())
	}
}

func (w *speller) refuse(format string, arguments ...any) {
	if w.problem == "" && len(w.places) > 0 {
		w.problem = fmt.Sprintf(format, arguments...)
	}
}

func joined(count int, separator string, at func(int) string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = at(i)
	}
	return strings.Join(parts, separator)
}
