package checker

import (
	"fmt"

	"grcert/cert"
)

// fail abandons the current declaration or proof. Only catch recovers from it.
func fail(code, format string, args ...any) {
	panic(&cert.Error{Code: code, Message: fmt.Sprintf(format, args...)})
}

// within declines the bundle if n is past the limit of the given name.
func within(n, limit int, name string) {
	if n > limit {
		panic(cert.PastLimit(name, limit))
	}
}

// catch runs f and returns its failure, if any. Any other panic is our own bug.
func catch(f func()) (err *cert.Error) {
	defer func() {
		r := recover()
		if err, _ = r.(*cert.Error); r != nil && err == nil {
			panic(r)
		}
	}()
	f()
	return nil
}
