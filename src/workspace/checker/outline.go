package main

import (
	"go/parser"
	"go/token"
	"regexp"
	"strconv"
	"strings"
)

// An outline is what the rest of a program can see of a file. It is made without parsing more than the imports.
// Of
//
//	// Size counts the bytes that are left.
//	func Size(r io.Reader) int { return len(must.Read(r)) }
//
// the declarations are "func Size(r io.Reader) int {}", and the one qualifier is "io". So an edit to a body, to a
// comment or to the amount of space leaves them as they are.
type outline struct {
	// constraint is the //go:build line, which may set the version of the language.
	constraint string
	// name is that of the package clause, and nameOffset its place.
	name       string
	nameOffset int
	imports    []importSpec
	// declarations is the text below the imports.
	declarations string
	// qualifiers are the words of the declarations that stand before a dot.
	qualifiers map[string]bool
	// bodies are the insides of the bodies that were left out.
	bodies []span
	// key stands for constraint, name and declarations.
	key string
}

type importSpec struct {
	// name is empty unless the file gives one.
	name, path string
	// offset is that of the path.
	offset int
}

type span struct{ start, end int }

var buildLine = regexp.MustCompile(`(?m)^//go:build .*`)

func outlineOf(text string) *outline {
	o := &outline{qualifiers: map[string]bool{}}
	o.readDeclarations(text, o.readHeader(text), func(int, int) {})
	o.key = keyOf(o.constraint, o.name, o.declarations)
	return o
}

// readHeader returns the offset at which the imports end.
func (o *outline) readHeader(text string) int {
	fset := token.NewFileSet()
	base := fset.Base()
	file, _ := parser.ParseFile(fset, "", text, parser.ImportsOnly|parser.SkipObjectResolution)
	if file == nil || !file.Package.IsValid() {
		return len(text)
	}
	o.constraint = buildLine.FindString(text[:int(file.Package)-base])
	o.name = file.Name.Name
	o.nameOffset = int(file.Name.Pos()) - base
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		each := importSpec{path: path, offset: int(spec.Path.Pos()) - base}
		if spec.Name != nil {
			each.name = spec.Name.Name
		}
		o.imports = append(o.imports, each)
	}
	end := int(file.Name.End()) - base
	if len(file.Decls) > 0 {
		end = int(file.Decls[len(file.Decls)-1].End()) - base
	}
	// After a syntax error a node may end anywhere.
	if end < 0 || end > len(text) {
		return len(text)
	}
	return end
}

// readDeclarations tells note where each token comes to stand, and returns where the last one ends.
func (o *outline) readDeclarations(text string, start int, note func(inText, inOutline int)) int {
	var out strings.Builder
	previous := ";"
	depth := 0
	// The depths of the "func" keywords whose bodies may yet come.
	var functions []int
	for i := start; ; {
		next, hasNewline := skipSpace(text, i)
		if next == len(text) {
			break
		}
		if hasNewline {
			out.WriteByte('\n')
		} else if next > i {
			out.WriteByte(' ')
		}
		i = tokenEnd(text, next)
		word := text[next:i]

		isInSignature := len(functions) > 0 && functions[len(functions)-1] == depth
		isBody := isInSignature && word == "{" && previous != "struct" && previous != "interface"
		if isBody || isInSignature && (hasNewline || isOneOf(word, ",;=)]}")) {
			functions = functions[:len(functions)-1]
		}
		switch {
		case isBody:
			end := closingBrace(text, i)
			o.bodies = append(o.bodies, span{i, end})
			i = end
			depth++
		// Anywhere else it starts a type, and the braces in []func(){f, g} are no body.
		case word == "func" && (hasNewline || isOneOf(previous, ",;=:({")):
			functions = append(functions, depth)
		case isOneOf(word, "([{"):
			depth++
		case isOneOf(word, ")]}"):
			depth--
		case word == ".":
			o.qualifiers[previous] = true
		}
		note(next, out.Len())
		out.WriteString(word)
		previous = word
	}
	o.declarations = strings.TrimLeft(out.String(), "; \n")
	return out.Len()
}

func isOneOf(word, characters string) bool {
	return len(word) == 1 && strings.IndexByte(characters, word[0]) >= 0
}

// skipSpace passes over blanks and comments.
func skipSpace(text string, start int) (end int, hasNewline bool) {
	for end = start; end < len(text); {
		if c := text[end]; c == ' ' || c == '\t' || c == '\r' || c == '\n' {
			end++
		} else if after := commentEnd(text, end); after > end {
			end = after
		} else {
			break
		}
	}
	return end, strings.IndexByte(text[start:end], '\n') >= 0
}

// commentEnd returns start if no comment starts there.
func commentEnd(text string, start int) int {
	switch {
	case strings.HasPrefix(text[start:], "//"):
		return indexAfter(text, start, "\n")
	case strings.HasPrefix(text[start:], "/*"):
		return indexAfter(text, start+2, "*/")
	}
	return start
}

// tokenEnd finds the end of a word, of a quoted literal, or else of one character.
func tokenEnd(text string, start int) int {
	end := start + 1
	switch first := text[start]; {
	case first == '`':
		return indexAfter(text, end, "`")
	case first == '"' || first == '\'':
		for ; end < len(text); end++ {
			if text[end] == first || text[end] == '\n' {
				return end + 1
			}
			if text[end] == '\\' {
				end++
			}
		}
		return len(text)
	case isWordByte(first):
		for end < len(text) && isWordByte(text[end]) {
			end++
		}
	}
	return end
}

func isWordByte(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_' || c >= 0x80
}

// closingBrace finds the brace that closes the one just before start.
func closingBrace(text string, start int) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch text[i] {
		case '{':
			depth++
		case '}':
			if depth == 0 {
				return i
			}
			depth--
		case '"', '\'', '`':
			i = tokenEnd(text, i) - 1
		case '/':
			if end := commentEnd(text, i); end > i {
				i = end - 1
			}
		}
	}
	return len(text)
}

func indexAfter(text string, start int, mark string) int {
	if i := strings.Index(text[start:], mark); i >= 0 {
		return start + i + len(mark)
	}
	return len(text)
}
