package template

func before(b []byte) string { return string(b) }
func after(b []byte) string  { return string(b[:]) }
