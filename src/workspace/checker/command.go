package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strings"
	"sync"
)

// A module says where and how to run Go for the files of a request.
type module struct {
	// Root is the folder of go.mod; empty for files outside any module.
	Root string
	// Work is the path of go.work, if there is one.
	Work string
	// Go is the command, and Env what it needs beyond the environment of this process.
	Go   string
	Env  []string
	Arch string
	// GoRoot is the folder in which that Go is installed.
	GoRoot string
	// IsWatched tells that "refresh" must notice changes to its files.
	IsWatched bool
}

// commands are those that are running, so that none outlasts this process.
var commands = struct {
	sync.Mutex
	running map[*exec.Cmd]bool
}{running: map[*exec.Cmd]bool{}}

// run returns what Go prints, also if it fails.
func (m module) run(dir string, args ...string) ([]byte, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(m.Go, args...)
	cmd.Dir = dir
	cmd.Env = concat(os.Environ(), m.Env, []string{"PWD=" + dir})
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr

	commands.Lock()
	err := cmd.Start()
	if err == nil {
		commands.running[cmd] = true
	}
	commands.Unlock()
	if err != nil {
		return nil, err
	}
	err = cmd.Wait()
	commands.Lock()
	delete(commands.running, cmd)
	commands.Unlock()

	if message := strings.TrimSpace(stderr.String()); err != nil && message != "" {
		err = errors.New(message)
	}
	return stdout.Bytes(), err
}

// stopCommands kills the commands that run, and keeps the lock so that no other starts.
func stopCommands() {
	commands.Lock()
	for cmd := range commands.running {
		cmd.Process.Kill()
	}
}
