package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
)

// elided stands in the type of a question for the "..." of the patch: any number of parameters, fields or arguments.
const elided = "__elided"

// A shape is a type with open parts: blanks, elisions and type metavariables.
//
//	shape                 type                     binds
//	map[K]_               map[string][]int         K to string
//	func(__elided) E      func(a, b int) error     E to error
//
// Only at the top does it look through the name of a type. Below that, all that is written must be identical.
type shape struct {
	*subject
	ast.Expr
	question  question
	variables *typeVariables
	// err is why a part could not be compared.
	err error
}

// typeVariables are the type metavariables of a patch, with the types of those that are bound.
type typeVariables struct {
	names []string
	bound map[string]types.Type
}

// attempt takes back what try has bound, unless that succeeds.
func (v *typeVariables) attempt(try func() bool) bool {
	before := map[string]types.Type{}
	for name, t := range v.bound {
		before[name] = t
	}
	succeeds := try()
	if !succeeds {
		v.bound = before
	}
	return succeeds
}

func (s *subject) shapeOf(q question, variables *typeVariables) (*shape, error) {
	expr, err := parser.ParseExprFrom(token.NewFileSet(), "patch", q.Type, parser.SkipObjectResolution)
	return &shape{subject: s, Expr: withoutParentheses(expr), question: q, variables: variables}, err
}

// admits tells whether a type has the shape, and binds the variables in it.
func (s *shape) admits(t types.Type) bool {
	if t == types.Typ[types.UntypedNil] {
		return false
	}
	t = types.Default(t)
	switch s.Expr.(type) {
	case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr, *ast.IndexListExpr:
		return s.fits(s.Expr, t)
	}
	if core := coreType(t); core != nil {
		return s.fits(s.Expr, core)
	}
	// The underlying type of a type parameter is its constraint.
	return s.fits(s.Expr, t.Underlying())
}

// openNames lists the blanks, elisions and variables in a part.
func (s *shape) openNames(part ast.Node) (names []string) {
	ast.Inspect(part, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			return false
		case *ast.Field:
			names = append(names, s.openNames(node.Type)...)
			return false
		case *ast.Ident:
			if node.Name == "_" || node.Name == elided || contains(s.variables.names, node.Name) {
				names = append(names, node.Name)
			}
		}
		return true
	})
	return names
}

// isClosed tells whether it stands for one type by now.
func (s *shape) isClosed() bool {
	for _, name := range s.openNames(s.Expr) {
		if s.variables.bound[name] == nil {
			return false
		}
	}
	return true
}

func (s *shape) fits(part ast.Expr, t types.Type) bool {
	if isNamed(part, "_") || isNamed(part, elided) {
		return true
	}
	if unalias(t) == types.Typ[types.Invalid] {
		s.err = errUnknownPart
		return false
	}
	if len(s.openNames(part)) == 0 {
		written := s.written(s.textOf(part))
		return written != nil && types.Identical(t, written)
	}
	switch part := part.(type) {
	case *ast.Ident:
		return s.bind(part.Name, t)
	case *ast.ParenExpr:
		return s.fits(part.X, t)
	case *ast.IndexExpr:
		return s.fitsInstance(part.X, []ast.Expr{part.Index}, t)
	case *ast.IndexListExpr:
		return s.fitsInstance(part.X, part.Indices, t)
	}
	return s.fitsLiteral(part, unalias(t))
}

func (s *shape) bind(name string, t types.Type) bool {
	if !isValid(t) {
		s.err = errUnknownPart
		return false
	}
	if s.variables.bound[name] == nil {
		s.variables.bound[name] = t
	}
	return types.Identical(t, s.variables.bound[name])
}

func (s *shape) fitsLiteral(part ast.Expr, t types.Type) bool {
	switch t := t.(type) {
	case *types.Pointer:
		pointer, ok := part.(*ast.StarExpr)
		return ok && s.fits(pointer.X, t.Elem())
	case *types.Slice:
		slice, ok := part.(*ast.ArrayType)
		return ok && slice.Len == nil && s.fits(slice.Elt, t.Elem())
	case *types.Array:
		array, ok := part.(*ast.ArrayType)
		return ok && array.Len != nil && s.fitsLength(array.Len, t) && s.fits(array.Elt, t.Elem())
	case *types.Map:
		table, ok := part.(*ast.MapType)
		return ok && s.fits(table.Key, t.Key()) && s.fits(table.Value, t.Elem())
	case *types.Chan:
		channel, ok := part.(*ast.ChanType)
		return ok && fitsDirection(channel.Dir, t.Dir()) && s.fits(channel.Value, t.Elem())
	case *types.Signature:
		function, ok := part.(*ast.FuncType)
		return ok && s.fitsTuple(function.Params, t.Params(), t.Variadic()) && s.fitsTuple(function.Results, t.Results(), false)
	case *types.Struct:
		record, ok := part.(*ast.StructType)
		return ok && s.fitsFields(record.Fields, t)
	case *types.Interface:
		methods, ok := part.(*ast.InterfaceType)
		return ok && s.fitsMethods(methods.Methods, t)
	}
	return false
}

func (s *shape) fitsLength(length ast.Expr, t *types.Array) bool {
	if len(s.openNames(length)) > 0 {
		return true
	}
	written, ok := s.written("[" + s.textOf(length) + "]int").(*types.Array)
	return ok && written.Len() == t.Len()
}

// fitsDirection lets a plain "chan" stand for any direction.
func fitsDirection(written ast.ChanDir, actual types.ChanDir) bool {
	switch written {
	case ast.SEND:
		return actual == types.SendOnly
	case ast.RECV:
		return actual == types.RecvOnly
	}
	return true
}

func (s *shape) fitsInstance(generic ast.Expr, arguments []ast.Expr, t types.Type) bool {
	named, ok := unalias(t).(*types.Named)
	if !ok || named.TypeArgs().Len() == 0 || !s.fits(generic, named.Origin()) {
		return false
	}
	var members []member
	for _, argument := range arguments {
		members = append(members, member{Field: &ast.Field{Type: argument}})
	}
	return s.fitsList(members, 0, named.TypeArgs().Len(), func(m member, i int) bool {
		return s.fits(m.Type, named.TypeArgs().At(i))
	})
}

// written returns nil for a type that can't be resolved.
func (s *shape) written(text string) types.Type {
	t, err := s.wantedType(question{Type: text, Packages: s.question.Packages})
	if err != nil {
		s.err = unresolved(err)
	}
	return t
}

// textOf counts on the first position of a file set, which is 1.
func (s *shape) textOf(part ast.Expr) string {
	return s.question.Type[part.Pos()-1 : part.End()-1]
}

func isNamed(expr ast.Expr, name string) bool {
	id, ok := expr.(*ast.Ident)
	return ok && id.Name == name
}

func withoutParentheses(expr ast.Expr) ast.Expr {
	if inner, ok := expr.(*ast.ParenExpr); ok {
		return withoutParentheses(inner.X)
	}
	return expr
}
