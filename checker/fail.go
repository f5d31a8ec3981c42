package checker

import (
	"fmt"

	"grcert/cert"
)

// fail abandons the check. Only catch, at the package's border, ends its way up.
func fail(code, format string, args ...any) {
	panic(&cert.Error{Code: code, Message: fmt.Sprintf(format, args...)})
}

// within declines the bundle if n is past the limit of the given name.
func within(n, limit int, name string) {
	if n > limit {
		panic(cert.PastLimit(name, limit))
	}
}

// locate, when deferred, has a failure's place filled in on its way up.
func locate(fill func(*cert.Error)) {
	if r := recover(); r != nil {
		if err, ok := r.(*cert.Error); ok {
			fill(err)
		}
		panic(r)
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
