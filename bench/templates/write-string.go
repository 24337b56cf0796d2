package template

import "io"

func before(w io.Writer, s string) { w.Write([]byte(s)) }
func after(w io.Writer, s string)  { io.WriteString(w, s) }
