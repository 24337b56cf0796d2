package main

import (
	"go/ast"
	"go/types"
)

// isOutside tells whether code such as x.a[i] or x[:] lies behind a reference, and so is no part of the variable x.
func (s *subject) isOutside(q question) answer {
	return verdict(s.leavesVariable(s.expressions[span{q.Start, q.End}]), "")
}

// isByValue tells whether a selector such as x.a.M can be called without a pointer into the variable x.
func (s *subject) isByValue(q question) answer {
	selector, ok := s.expressions[span{q.Start, q.End}].(*ast.SelectorExpr)
	if !ok {
		return verdict(false, "")
	}
	switch member := s.info.Uses[selector.Sel].(type) {
	case *types.Var:
		return verdict(true, "")
	case *types.Func:
		return verdict(!takesPointer(member) || s.leavesVariable(selector), "")
	}
	return verdict(false, "")
}

func takesPointer(method *types.Func) bool {
	receiver := method.Type().(*types.Signature).Recv()
	if receiver == nil {
		return false
	}
	_, isPointer := receiver.Type().Underlying().(*types.Pointer)
	return isPointer || !isValid(receiver.Type())
}

// leavesVariable tells whether a step from the variable at the root of expr follows a reference. In doubt none does.
func (s *subject) leavesVariable(expr ast.Expr) bool {
	switch expr := expr.(type) {
	case *ast.ParenExpr:
		return s.leavesVariable(expr.X)
	case *ast.IndexExpr:
		return s.refersToElements(expr.X) || s.leavesVariable(expr.X)
	case *ast.SliceExpr:
		return s.refersToElements(expr.X) || s.leavesVariable(expr.X)
	case *ast.SelectorExpr:
		return s.selectsThroughPointer(expr) || s.leavesVariable(expr.X)
	}
	return false
}

func (s *subject) refersToElements(expr ast.Expr) bool {
	t := s.typeOf(expr)
	if !isValid(t) {
		return false
	}
	switch coreType(t).(type) {
	case *types.Slice, *types.Map, *types.Pointer, *types.Basic:
		return true
	}
	return false
}

// selectsThroughPointer counts the pointers among embedded fields too.
func (s *subject) selectsThroughPointer(selector *ast.SelectorExpr) bool {
	t, member := s.typeOf(selector.X), s.info.Uses[selector.Sel]
	if !isValid(t) || member == nil {
		return false
	}
	found, _, isIndirect := types.LookupFieldOrMethod(t, true, member.Pkg(), member.Name())
	return found != nil && isIndirect
}
