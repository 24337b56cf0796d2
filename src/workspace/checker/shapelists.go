package main

import (
	"go/ast"
	"go/types"
	"strconv"
)

// A member is one parameter, field, method or type argument of a shape: "a, b int" makes two.
type member struct {
	*ast.Field
	name string
}

func membersOf(list *ast.FieldList) (members []member) {
	if list == nil {
		return nil
	}
	for _, field := range list.List {
		if len(field.Names) == 0 {
			members = append(members, member{Field: field})
		}
		for _, name := range field.Names {
			members = append(members, member{field, name.Name})
		}
	}
	return members
}

// fitsList tells whether the members fit the elements from one index to another, in order.
func (s *shape) fitsList(members []member, from, to int, fits func(member, int) bool) bool {
	if len(members) == 0 {
		return from == to
	}
	first, rest := members[0], members[1:]
	if isNamed(first.Type, elided) {
		return s.fitsList(rest, from, to, fits) || from < to && s.fitsList(members, from+1, to, fits)
	}
	return from < to && s.variables.attempt(func() bool {
		return fits(first, from) && s.fitsList(rest, from+1, to, fits)
	})
}

func (s *shape) fitsTuple(list *ast.FieldList, tuple *types.Tuple, isVariadic bool) bool {
	return s.fitsList(membersOf(list), 0, tuple.Len(), func(m member, i int) bool {
		dots, hasDots := m.Type.(*ast.Ellipsis)
		if hasDots != (isVariadic && i == tuple.Len()-1) {
			return false
		}
		if !hasDots {
			return s.fits(m.Type, tuple.At(i).Type())
		}
		slice, ok := tuple.At(i).Type().(*types.Slice)
		return ok && s.fits(dots.Elt, slice.Elem())
	})
}

// fitsFields lets a blank stand for any name, and for any field if it stands alone. Only a written tag is compared.
func (s *shape) fitsFields(list *ast.FieldList, t *types.Struct) bool {
	return s.fitsList(membersOf(list), 0, t.NumFields(), func(m member, i int) bool {
		field := t.Field(i)
		if m.Tag != nil {
			if tag, _ := strconv.Unquote(m.Tag.Value); tag != t.Tag(i) {
				return false
			}
		}
		if m.name == "" {
			return isNamed(m.Type, "_") || field.Embedded() && s.fits(m.Type, field.Type())
		}
		return (m.name == "_" || m.name == field.Name() && !field.Embedded()) && s.fits(m.Type, field.Type())
	})
}

// fitsMethods takes the methods in any order, and those of an embedded interface as if they were written out.
func (s *shape) fitsMethods(list *ast.FieldList, t *types.Interface) bool {
	actual := map[string]types.Type{}
	for i := 0; i < t.NumMethods(); i++ {
		actual[t.Method(i).Name()] = t.Method(i).Type()
	}
	written := map[string]bool{}
	allowsOthers := false
	for _, m := range membersOf(list) {
		switch {
		case isNamed(m.Type, elided):
			allowsOthers = true
		case m.name != "":
			written[m.name] = true
			if actual[m.name] == nil || !s.fitsLiteral(m.Type, actual[m.name]) {
				return false
			}
		default:
			inner := s.interfaceNamed(m.Type)
			if inner == nil || !types.Implements(t, inner) {
				return false
			}
			for i := 0; i < inner.NumMethods(); i++ {
				written[inner.Method(i).Name()] = true
			}
		}
	}
	return allowsOthers || len(written) == len(actual)
}

func (s *shape) interfaceNamed(part ast.Expr) (named *types.Interface) {
	if t := s.written(s.textOf(part)); t != nil {
		named, _ = t.Underlying().(*types.Interface)
	}
	return named
}
