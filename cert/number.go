package cert

import (
	"math/big"
	"strconv"
	"strings"
)

// ParseNumber reads an entry of Tables.Numbers. It returns nil unless the text is
// a decimal integer or fraction in lowest terms, with no sign but a leading minus.
func ParseNumber(text string) *big.Rat {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil { // by far the commonest
		if strconv.FormatInt(n, 10) != text {
			return nil
		}
		return new(big.Rat).SetInt64(n)
	}
	if strings.Trim(text, "-/0123456789") != "" {
		return nil
	}
	n, ok := new(big.Rat).SetString(text)
	if !ok || n.RatString() != text {
		return nil
	}
	return n
}
