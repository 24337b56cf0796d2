package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// A checkedFile is a file, or some of its declarations, checked against the declarations of its package.
//
// go/types can add a file to a package that it has checked. So that the file does not declare its names a second time,
// they become blanks:
//
//	func (s *Stack) Pop() int { return s.at(limit) }     func (s *Stack) _() int { return s.at(limit) }
//	const limit = 8                                      const _ = 8
//
// Stack, at and limit are then those of the package. That finds every type and error in the file, but for errors
// among declarations: a name declared twice, and cycles.
type checkedFile struct {
	*declared
	syntax  *ast.File
	imports []link
	// base is the position of its first byte.
	base token.Pos
	info *types.Info
	// names has what each blank has replaced.
	names  map[*ast.Ident]string
	errors []types.Error
}

// checkFile fills info, and changes the syntax.
func (s *store) checkFile(u unit, file linkedFile, syntax *ast.File, info *types.Info) *checkedFile {
	c := &checkedFile{declared: s.declared(u.graph.build, u.node), syntax: syntax, imports: file.imports, info: info}
	c.base = syntax.Name.Pos() - token.Pos(file.outline().nameOffset)
	c.names = blankNames(syntax)
	cutTypeChains(syntax, c.public)
	config := s.config(u.graph.build, u.node, file)
	config.Error = func(err error) { c.errors = append(c.errors, err.(types.Error)) }

	c.mutex.Lock()
	defer c.mutex.Unlock()
	scope := c.pkg.Scope()
	before := scope.NumChildren()
	types.NewChecker(config, s.fset, c.pkg, info).Files([]*ast.File{syntax})
	// The package would otherwise keep every local variable of every text that was ever checked.
	for i := before; i < scope.NumChildren(); i++ {
		*scope.Child(i) = types.Scope{}
	}
	c.pkg.SetImports(concat(c.public.Imports()))
	return c
}

func blankNames(file *ast.File) map[*ast.Ident]string {
	names := map[*ast.Ident]string{}
	for _, decl := range file.Decls {
		for _, id := range namesDeclaredBy(decl) {
			names[id] = id.Name
			id.Name = "_"
		}
	}
	return names
}

// cutTypeChains makes "type _ struct{}" of "type _ T", where T belongs to the package. In search of cycles, go/types
// would follow T to its declaration, which this checker has never seen. Nothing can be wrong with the name alone.
func cutTypeChains(file *ast.File, pkg *types.Package) {
	for _, spec := range specsIn[*ast.TypeSpec](file, token.TYPE) {
		if id, ok := spec.Type.(*ast.Ident); ok && pkg.Scope().Lookup(id.Name) != nil {
			spec.Type = &ast.StructType{Struct: id.Pos(), Fields: &ast.FieldList{Opening: id.Pos(), Closing: id.Pos()}}
		}
	}
}

func specsIn[S ast.Spec](file *ast.File, keyword token.Token) (specs []S) {
	for _, decl := range file.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok == keyword {
			for _, spec := range group.Specs {
				specs = append(specs, spec.(S))
			}
		}
	}
	return specs
}

func namesDeclaredBy(decl ast.Decl) (names []*ast.Ident) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		return []*ast.Ident{decl.Name}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name)
			case *ast.ValueSpec:
				names = append(names, spec.Names...)
			}
		}
	}
	return names
}

// checkAround checks only the declarations of a file that hold one of the offsets, with the imports that those need.
func (s *store) checkAround(u unit, src *source, offsets []int) *checkedFile {
	o := src.outline()
	text := []byte(src.text)
	for _, body := range o.bodies {
		if !body.holdsAny(offsets) {
			for i := body.start; i < body.end; i++ {
				text[i] = ' '
			}
		}
	}
	syntax, _ := s.parse(src.path, string(text), 0)
	base := int(syntax.Name.Pos()) - o.nameOffset

	var kept []ast.Decl
	for _, decl := range syntax.Decls {
		if !isImport(decl) && (span{int(decl.Pos()) - base, int(decl.End()) - base}).holdsAny(offsets) {
			kept = append(kept, decl)
		}
	}
	used := u.graph.usedImports(u.pkg, o.imports, qualifiersIn(kept...))
	imports := &ast.GenDecl{Tok: token.IMPORT, TokPos: syntax.Name.End()}
	for i, spec := range o.imports {
		if contains(used, spec) && i < len(syntax.Imports) {
			imports.Specs = append(imports.Specs, syntax.Imports[i])
		}
	}
	if len(imports.Specs) > 0 {
		kept = append([]ast.Decl{imports}, kept...)
	}
	syntax.Decls = kept

	return s.checkFile(u, linkedFile{src, u.graph.link(u.pkg, used, u.graph.node)}, syntax, &types.Info{
		Types:  map[ast.Expr]types.TypeAndValue{},
		Defs:   map[*ast.Ident]types.Object{},
		Uses:   map[*ast.Ident]types.Object{},
		Scopes: map[ast.Node]*types.Scope{},
	})
}

func (s span) holdsAny(offsets []int) bool {
	for _, offset := range offsets {
		if s.start <= offset && offset <= s.end {
			return true
		}
	}
	return false
}

func isImport(decl ast.Decl) bool {
	group, ok := decl.(*ast.GenDecl)
	return ok && group.Tok == token.IMPORT
}

func qualifiersIn[N ast.Node](code ...N) map[string]bool {
	qualifiers := map[string]bool{}
	for _, each := range code {
		ast.Inspect(each, func(node ast.Node) bool {
			if selector, ok := node.(*ast.SelectorExpr); ok {
				if id, ok := selector.X.(*ast.Ident); ok {
					qualifiers[id.Name] = true
				}
			}
			return true
		})
	}
	return qualifiers
}
