package template

import "fmt"

func before(err error) string { return err.Error() }
func after(err error) string  { return fmt.Sprint(err) }
