package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// refusalsOfEmbedding finds the variables below a //go:embed that can't take a file. Only the compiler checks that.
func (s *store) refusalsOfEmbedding(u unit, syntax *ast.File) (found []compileError) {
	for _, spec := range embeddingVariablesIn(syntax) {
		name := spec.Names[0]
		variable := s.declared(u.graph.build, u.node).public.Scope().Lookup(name.Name)
		if len(spec.Values) > 0 {
			found = append(found, s.errorAt(name.Pos(), "go:embed cannot apply to var with initializer"))
		} else if variable != nil && !canHoldFiles(variable.Type()) {
			found = append(found, s.errorAt(name.Pos(), "go:embed cannot apply to var of type "+types.ExprString(spec.Type)))
		}
	}
	return found
}

func embeddingVariablesIn(file *ast.File) (specs []*ast.ValueSpec) {
	for _, decl := range file.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.VAR {
			continue
		}
		for _, each := range group.Specs {
			spec := each.(*ast.ValueSpec)
			if directiveIn(group.Doc, "go:embed") != nil || directiveIn(spec.Doc, "go:embed") != nil {
				specs = append(specs, spec)
			}
		}
	}
	return specs
}

// canHoldFiles accepts strings, slices of bytes and embed.FS; and an invalid type, which has its own error.
func canHoldFiles(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Kind() == types.String || t.Kind() == types.Invalid
	case *types.Slice:
		return types.Identical(t.Elem().Underlying(), types.Typ[types.Byte])
	case *types.Struct:
		return t.NumFields() > 0 && t.Field(0).Pkg().Path() == "embed"
	}
	return false
}
