package main

import "go/types"

// isIdentical takes a constant for one of its default type.
func isIdentical(actual, wanted types.Type) bool {
	return types.Identical(types.Default(actual), wanted)
}

// isConstraint tells whether a type is an interface that only a type parameter can have.
func isConstraint(t types.Type) bool {
	set, ok := t.Underlying().(*types.Interface)
	return ok && !set.IsMethodSet()
}

func isInTypeSet(actual, constraint types.Type) bool {
	return actual != types.Typ[types.UntypedNil] &&
		types.Implements(types.Default(actual), constraint.Underlying().(*types.Interface))
}

// lacksMethodOf sees through the leniency of go/types, for which a struct that embeds an unknown type has every method.
func lacksMethodOf(actual, wanted types.Type) bool {
	methods, ok := wanted.Underlying().(*types.Interface)
	if !ok || actual == types.Typ[types.UntypedNil] {
		return false
	}
	for i := 0; i < methods.NumMethods(); i++ {
		method := methods.Method(i)
		if found, _, _ := types.LookupFieldOrMethod(actual, false, method.Pkg(), method.Name()); found == nil {
			return true
		}
	}
	return false
}

// coreType is the underlying type; for a type parameter, the one that all its types have, or nil.
func coreType(t types.Type) types.Type {
	if _, isParameter := unalias(t).(*types.TypeParam); !isParameter {
		return t.Underlying()
	}
	all := underlyingTypes(t)
	for _, each := range all {
		if !types.Identical(each, all[0]) {
			return nil
		}
	}
	if len(all) == 0 {
		return nil
	}
	return all[0]
}

// underlyingTypes lists those of the types in a type set; nil if they can be any.
func underlyingTypes(t types.Type) (all []types.Type) {
	switch t := t.Underlying().(type) {
	case *types.Union:
		for i := 0; i < t.Len(); i++ {
			own := underlyingTypes(t.Term(i).Type())
			if own == nil {
				return nil
			}
			all = append(all, own...)
		}
		return all
	case *types.Interface:
		for i := 0; i < t.NumEmbeddeds(); i++ {
			all = intersection(all, underlyingTypes(t.EmbeddedType(i)))
		}
		return all
	default:
		return []types.Type{t}
	}
}

func intersection(some, others []types.Type) []types.Type {
	if some == nil {
		return others
	}
	if others == nil {
		return some
	}
	both := []types.Type{}
	for _, one := range some {
		for _, other := range others {
			if types.Identical(one, other) {
				both = append(both, one)
			}
		}
	}
	return both
}

// unalias is types.Unalias, which Go 1.19 lacks.
func unalias(t types.Type) types.Type {
	if alias, ok := t.(interface{ Rhs() types.Type }); ok {
		return unalias(alias.Rhs())
	}
	return t
}

// isValid tells whether all that is written in a type is known. It does not look into named types.
func isValid(t types.Type) bool {
	switch t := unalias(t).(type) {
	case nil:
		return false
	case *types.Basic:
		return t.Kind() != types.Invalid
	case *types.Named:
		return t.Underlying() != types.Typ[types.Invalid] && areValid(t.TypeArgs().Len(), t.TypeArgs().At)
	case *types.Map:
		return isValid(t.Key()) && isValid(t.Elem())
	case interface{ Elem() types.Type }:
		return isValid(t.Elem())
	case *types.Signature:
		return isValid(t.Params()) && isValid(t.Results())
	case *types.Tuple:
		return areValid(t.Len(), func(i int) types.Type { return t.At(i).Type() })
	case *types.Struct:
		return areValid(t.NumFields(), func(i int) types.Type { return t.Field(i).Type() })
	case *types.Union:
		return areValid(t.Len(), func(i int) types.Type { return t.Term(i).Type() })
	case *types.Interface:
		return areValid(t.NumEmbeddeds(), t.EmbeddedType) &&
			areValid(t.NumExplicitMethods(), func(i int) types.Type { return t.ExplicitMethod(i).Type() })
	}
	return true
}

func areValid(count int, at func(int) types.Type) bool {
	for i := 0; i < count; i++ {
		if !isValid(at(i)) {
			return false
		}
	}
	return true
}
