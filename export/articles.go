package export

import (
	"maps"

	"grcert/cert"
	"grcert/export/internal/opentheory"
	"grcert/export/internal/text"
	"grcert/export/internal/theory"
)

// buildArticles returns the bundle of some OpenTheory articles, and of any sources
// among them. Sources and articles do not see each other.
func buildArticles(progress Progress, paths []string) (*cert.Bundle, error) {
	importer := opentheory.New(progress)
	var sources []string
	for _, path := range paths {
		if !opentheory.IsArticle(path) {
			sources = append(sources, path)
			continue
		}
		article, err := text.ReadFile(path)
		if err == nil {
			err = importer.Read(path, article)
		}
		if err != nil {
			return nil, err
		}
	}
	t, err := load(theory.Prove, sources...)
	if err != nil {
		return nil, err
	}
	b, err := importer.Bundle(t.Public...)
	if err == nil && sources != nil {
		maps.Copy(b.Notes, sourceNotes(t))
	}
	return b, err
}
