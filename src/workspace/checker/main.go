// Command checker is gopatch's type server. It reads requests from standard input and writes replies to standard
// output, a line of JSON each, and answers many at once. It ends when its input does.
//
// Each layer uses only those before it:
//
//	source.go, outline.go       a file, and its declarations without the bodies of functions
//	listing.go, cgo.go          what "go list" says of a module or workspace
//	graph.go                    a key for the declarations of each package, which changes only when they do
//	declarations.go, bodies.go  go/types on the declarations of a package, and on one file against those
//	subject.go                  a checked file, and the types of its expressions
//	questions.go, check.go      the requests about types, and those for compile errors
//	meanings.go                 the questions about what a name means
//	shapes.go, shapelists.go    types with open parts
//	visible.go, spelling.go     what can be named at a place, and how a type is written there
//	relations.go                the questions about type metavariables and visible variables
//	refresh.go                  what an editor needs: changes on disk are noticed, and old texts dropped
//
// It uses only the standard library of Go 1.19.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// A request is one line of input.
type request struct {
	ID     int
	Method string
	// Texts are those that no earlier request has brought. From then on they go by their numbers.
	Texts []struct {
		Number     int
		Path, Text string
	}
	// Changed tells how the files that stand for those on disk differ from those of the request before.
	// It has the number of a text for each path, or 0 for a file that is as on disk again.
	Changed map[string]int
	// Module says where and how to run Go.
	Module module
	// Paths are the files that a request for errors is about.
	Paths []string
	// Sources are the numbers of the texts of one folder. They go before Changed, in this request alone.
	Sources []int
	// Named are the paths of the sources that the user has named, and that therefore count whatever their build tags.
	Named     []string
	Questions []question
	// DropsTexts, in a "refresh", tells that no text is known from then on, and no file is changed.
	DropsTexts bool
}

// A reply has either a result, or Go's reason for not loading the module.
type reply struct {
	ID     int    `json:"id"`
	Result any    `json:"result"`
	Error  string `json:"error,omitempty"`
}

// A job is a request with the state of the files at the time when it came.
type job struct {
	*request
	build   *build
	store   *store
	changes *changes
	sources []*source
	graph   lazy[*graph]
}

var methods = map[string]func(*job) (any, error){
	"answer":       (*job).answerAll,
	"check":        (*job).check,
	"errorsOnDisk": (*job).errorsOnDisk,
}

// A server holds what outlasts a request. Only the goroutine that reads the requests changes its fields.
type server struct {
	texts   map[int]*source
	changes *changes
	store   *store
	// slots bounds the requests that are worked on at once, and so the memory that they take.
	slots  chan struct{}
	output sync.Mutex
}

func main() {
	// Much of what is allocated stays, so collecting often gains little. But memory that is new costs page faults.
	debug.SetGCPercent(200)
	debug.SetMemoryLimit(memoryLimit)
	s := &server{
		texts:   map[int]*source{},
		changes: &changes{},
		store:   newStore(),
		slots:   make(chan struct{}, 2*runtime.GOMAXPROCS(0)),
	}
	err := s.serve(json.NewDecoder(os.Stdin))
	stopCommands()
	if err != io.EOF {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func (s *server) serve(input *json.Decoder) error {
	for {
		r := new(request)
		if err := input.Decode(r); err != nil {
			return err
		}
		if r.Method == "refresh" {
			s.send(reply{ID: r.ID, Result: s.refresh(r)})
			continue
		}
		if methods[r.Method] == nil {
			return fmt.Errorf("no method %q", r.Method)
		}
		go s.run(s.accept(r))
	}
}

func (s *server) accept(r *request) *job {
	for _, each := range r.Texts {
		s.texts[each.Number] = &source{path: each.Path, text: each.Text}
	}
	if len(r.Changed) > 0 {
		files := s.changes.files.clone()
		for path, number := range r.Changed {
			if number == 0 {
				delete(files, path)
			} else {
				files[path] = s.texts[number]
			}
		}
		s.changes = &changes{files: files}
	}
	if s.store.isFull() {
		s.store = newStore()
	}
	j := &job{request: r, store: s.store, changes: s.changes}
	for _, number := range r.Sources {
		j.sources = append(j.sources, s.texts[number])
	}
	return j
}

func (s *server) run(j *job) {
	s.slots <- struct{}{}
	var result any
	j.build = buildOf(j.Module)
	err := j.build.err
	if err == nil {
		result, err = methods[j.Method](j)
	}
	<-s.slots

	r := reply{ID: j.ID, Result: result}
	if err != nil {
		r.Error = err.Error()
	}
	s.send(r)
}

func (s *server) send(r reply) {
	s.output.Lock()
	defer s.output.Unlock()
	json.NewEncoder(os.Stdout).Encode(r)
}
