//! Lays out a diagnostic as rustc does.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::excerpt::{Excerpt, harmless};
use super::{Diagnostic, Severity};
use crate::source::Source;

impl Diagnostic {
    /// The message with file, line, column, underlined source and help, without a final newline.
    pub fn render(&self, source: &Source) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        self.render_as(level, source)
    }

    /// Like [`render`](Self::render) without the leading `error: `, for when rustc adds its own.
    pub fn render_untitled(&self, source: &Source) -> String {
        self.render_as(Level::ERROR.no_name(), source)
    }

    fn render_as(&self, level: Level<'_>, source: &Source) -> String {
        let origin = self.labels.first().map(|label| {
            let location = source.location(label.range.start);
            Origin::path(harmless(source.name())).line(location.line).char_column(location.column)
        });
        let group = Group::with_title(level.primary_title(&self.message))
            .elements(origin)
            .elements(self.snippets(source))
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        // Excerpts are already short, so the renderer has no reason to cut them again.
        let text = Renderer::plain().term_width(1000).render(&[group]);
        // A snippet's own heading would count columns from the cut, so it is left empty and dropped.
        text.lines().filter(|line| line.trim() != ":::").collect::<Vec<_>>().join("\n")
    }

    /// One snippet for each run of labels that start close together.
    fn snippets<'a>(&'a self, source: &Source) -> Vec<Snippet<'a, Annotation<'a>>> {
        let mut snippets = Vec::new();
        let mut kind = AnnotationKind::Primary;
        let mut labels = self.labels.iter().peekable();
        while let Some(first) = labels.next() {
            let excerpt = Excerpt::around(source, first.range);
            let mut snippet = Snippet::source(excerpt.text()).line_start(excerpt.line_number());
            let mut next = Some(first);
            while let Some(label) = next {
                let annotation = kind.span(excerpt.span(label.range)).label(&label.text);
                snippet = snippet.annotation(annotation);
                kind = AnnotationKind::Context;
                next = labels.next_if(|label| excerpt.shows_start_of(label.range));
            }
            snippets.push(snippet);
        }
        snippets
    }
}
