// What the page shows first.
import { DEFAULT_GO_VERSION, type State } from "./state.js";

const patch = `# Give a request its context from the start.
@@
var req identifier
var ctx, method, url, body expression
@@
-req, err := http.NewRequest(method, url, body)
+req, err := http.NewRequestWithContext(ctx, method, url, body)
 ...
-req = req.WithContext(ctx)
`;

const source = `package client

import (
	"context"
	"net/http"
)

func Fetch(c context.Context, page string) (*http.Response, error) {
	r, err := http.NewRequest("GET", page, nil)
	if err != nil {
		return nil, err
	}
	r = r.WithContext(c)
	return http.DefaultClient.Do(r)
}

func Forward(in *http.Request, to string) (*http.Response, error) {
	out, err := http.NewRequest("PUT", to, in.Body)
	if err != nil {
		return nil, err
	}
	out.Header = in.Header.Clone()
	out = out.WithContext(in.Context())
	return http.DefaultClient.Do(out)
}

// Ping has no context, so it stays as it is.
func Ping(url string) (*http.Response, error) {
	req, err := http.NewRequest("HEAD", url, nil)
	if err != nil {
		return nil, err
	}
	return http.DefaultClient.Do(req)
}
`;

const before = `package mail

import "strings"

func has(text, word string) bool {
	return strings.Index(text, word) != -1
}

func (m Message) Mentions(user User) bool {
	return strings.Index(m.Body, user.Name) != -1
}
`;

/** Only the first place is edited, so that the inferred patch has something left to do. */
const after = before.replace("strings.Index(text, word) != -1", "strings.Contains(text, word)");

export const OPENING: State = {
  mode: "apply",
  patch,
  source,
  path: "client.go",
  goVersion: DEFAULT_GO_VERSION,
  tidy: false,
  before,
  after,
};
