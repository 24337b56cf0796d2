package template

import "strings"

func before(s, prefix string) bool { return strings.HasPrefix(s, prefix) }
func after(s, prefix string) bool  { return strings.Index(s, prefix) == 0 }
