package main

import (
	"crypto/sha256"
	"runtime"
	"sort"
	"sync"
	"sync/atomic"
)

// A memo computes the value of each key once, however many goroutines ask for it. Its zero value is ready for use.
type memo[K comparable, V any] struct {
	mutex   sync.Mutex
	entries map[K]*lazy[V]
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	m.mutex.Lock()
	entry := m.entries[key]
	if entry == nil {
		if m.entries == nil {
			m.entries = map[K]*lazy[V]{}
		}
		entry = new(lazy[V])
		m.entries[key] = entry
	}
	m.mutex.Unlock()
	return entry.get(compute)
}

// values are those that have been computed. Nobody may be computing one.
func (m *memo[K, V]) values() map[K]V {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	values := make(map[K]V, len(m.entries))
	for key, entry := range m.entries {
		values[key] = entry.value
	}
	return values
}

// take removes the value of a key, and returns it. Nobody may be computing it.
func (m *memo[K, V]) take(key K) (value V, isKnown bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	entry := m.entries[key]
	if entry == nil {
		return value, false
	}
	delete(m.entries, key)
	return entry.value, true
}

func (m *memo[K, V]) clear() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.entries = nil
}

// A lazy is a value that is computed when it is first needed.
type lazy[V any] struct {
	mutex  sync.Mutex
	isDone bool
	value  V
}

// get keeps the lock if compute panics. With sync.Once, others would go on with the zero value while the process dies.
func (l *lazy[V]) get(compute func() V) V {
	l.mutex.Lock()
	if !l.isDone {
		l.value = compute()
		l.isDone = true
	}
	l.mutex.Unlock()
	return l.value
}

// keyOf returns a short string that stands for its parts.
func keyOf(parts ...string) string {
	hash := sha256.New()
	for _, part := range parts {
		hash.Write(append([]byte(part), 0))
	}
	return string(hash.Sum(nil))
}

// inParallel calls work for each item, on all cores, and returns the results in order.
func inParallel[T, R any](items []T, work func(T) R) []R {
	results := make([]R, len(items))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for n := 0; n < runtime.GOMAXPROCS(0) && n < len(items); n++ {
		workers.Add(1)
		go func() {
			for i := int(taken.Add(1)) - 1; i < len(items); i = int(taken.Add(1)) - 1 {
				results[i] = work(items[i])
			}
			// Not deferred: after a panic, the caller would reply that there are no errors before the process dies.
			workers.Done()
		}()
	}
	workers.Wait()
	return results
}

func concat[T any](lists ...[]T) (all []T) {
	for _, list := range lists {
		all = append(all, list...)
	}
	return all
}

func contains[T comparable](list []T, item T) bool {
	for _, each := range list {
		if each == item {
			return true
		}
	}
	return false
}

func sortedKeys[V any](m map[string]V) []string {
	keys := make([]string, 0, len(m))
	for key := range m {
		keys = append(keys, key)
	}
	sort.Strings(keys)
	return keys
}
