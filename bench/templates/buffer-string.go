package template

import "bytes"

func before(b *bytes.Buffer) string { return b.String() }
func after(b *bytes.Buffer) string  { return string(b.Bytes()) }
