// Command demo is something to try patches on.
package main

import (
	"fmt"
	"time"

	"example.com/demo/cache"
)

func main() {
	entry := &cache.CacheEntry{Value: "hello", Stored: time.Now()}
	if err := cache.Check(entry, time.Minute); err == nil {
		fmt.Println(fmt.Sprintf("%q is fresh", entry.Value)) // the usual case
	}
}
