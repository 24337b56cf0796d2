// Package cache remembers values for a while.
package cache

import (
	"errors"
	"fmt"
	"time"
)

// CacheEntry is a value and the time at which it was stored.
type CacheEntry struct {
	Value  string
	Stored time.Time
}

// Check reports an entry that is older than limit.
func Check(entry *CacheEntry, limit time.Duration) error {
	age := time.Now().Sub(entry.Stored)
	if age > limit {
		return errors.New(fmt.Sprintf(
			"entry is %v old, limit is %v",
			age.Round(time.Second), // whole seconds read better
			limit,
		))
	}
	return nil
}
