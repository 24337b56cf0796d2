package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// isUntyped tells whether the code takes its type from its place, as 1, nil, a == b and 1 << n do.
func (s *subject) isUntyped(q question) answer {
	return s.aboutOwnType(q, func(own *types.Basic, _ types.Type) bool { return own != nil })
}

// isStandalone tells whether "v := code" would give v the type that the code has in its place.
func (s *subject) isStandalone(q question) answer {
	return s.aboutOwnType(q, func(own *types.Basic, actual types.Type) bool {
		if own == nil {
			_, isTuple := actual.(*types.Tuple)
			return !isTuple
		}
		return own.Kind() != types.UntypedNil && types.Identical(types.Default(own), types.Default(actual))
	})
}

func (s *subject) aboutOwnType(q question, holds func(own *types.Basic, actual types.Type) bool) answer {
	return s.aboutValue(q, func(expr ast.Expr, actual types.Type) bool { return holds(s.untypedOf(expr), actual) })
}

var literalKinds = map[token.Token]types.BasicKind{
	token.INT:    types.UntypedInt,
	token.CHAR:   types.UntypedRune,
	token.FLOAT:  types.UntypedFloat,
	token.IMAG:   types.UntypedComplex,
	token.STRING: types.UntypedString,
}

// untypedOf gives the type of code before its place converts it, or nil if it is typed. go/types records only the result.
func (s *subject) untypedOf(expr ast.Expr) *types.Basic {
	switch expr := expr.(type) {
	case *ast.BasicLit:
		return types.Typ[literalKinds[expr.Kind]]
	case *ast.Ident:
		return untypedOfObject(s.info.ObjectOf(expr))
	case *ast.SelectorExpr:
		return s.untypedOf(expr.Sel)
	case *ast.ParenExpr:
		return s.untypedOf(expr.X)
	case *ast.UnaryExpr:
		return s.untypedOf(expr.X)
	case *ast.BinaryExpr:
		return s.untypedOfOperation(expr)
	case *ast.CallExpr:
		return s.untypedOfCall(expr)
	}
	return nil
}

func untypedOfObject(object types.Object) *types.Basic {
	if object == nil {
		return nil
	}
	if basic, ok := object.Type().(*types.Basic); ok && basic.Info()&types.IsUntyped != 0 {
		return basic
	}
	return nil
}

func (s *subject) untypedOfOperation(expr *ast.BinaryExpr) *types.Basic {
	switch expr.Op {
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		return types.Typ[types.UntypedBool]
	case token.SHL, token.SHR:
		left := s.untypedOf(expr.X)
		if isConstant := s.info.Types[expr].Value != nil; isConstant && left != nil && left.Info()&types.IsInteger == 0 {
			return types.Typ[types.UntypedInt]
		}
		return left
	}
	return s.widestUntyped(expr.X, expr.Y)
}

// untypedOfCall knows the predeclared functions that leave untyped constants untyped.
func (s *subject) untypedOfCall(call *ast.CallExpr) *types.Basic {
	name, _ := call.Fun.(*ast.Ident)
	builtin, ok := s.info.Uses[name].(*types.Builtin)
	if !ok || s.info.Types[call].Value == nil {
		return nil
	}
	widest := s.widestUntyped(call.Args...)
	if widest == nil {
		return nil
	}
	switch builtin.Name() {
	case "min", "max":
		return widest
	case "real", "imag":
		return types.Typ[types.UntypedFloat]
	case "complex":
		return types.Typ[types.UntypedComplex]
	}
	return nil
}

// widestUntyped gives the last of integer, rune, float and complex among the operands, or nil if one is typed.
func (s *subject) widestUntyped(operands ...ast.Expr) (widest *types.Basic) {
	for _, operand := range operands {
		own := s.untypedOf(operand)
		if own == nil {
			return nil
		}
		if widest == nil || own.Kind() > widest.Kind() {
			widest = own
		}
	}
	return widest
}
