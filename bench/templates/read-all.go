package template

import (
	"bufio"
	"io"
)

func before(r io.Reader) ([]byte, error) { return io.ReadAll(r) }
func after(r io.Reader) ([]byte, error)  { return io.ReadAll(bufio.NewReader(r)) }
