//! Files of the form `code!input`.

use bf_compiler::source::Source;

const COMMANDS: [char; 8] = ['>', '<', '+', '-', '.', ',', '[', ']'];

/// The code alone, and the input if there is a `!`. `saved` is what `source` was decoded from.
pub fn split(source: Source, saved: &[u8]) -> (Source, Option<Vec<u8>>) {
    let Some(at) = separator(&source) else { return (source, None) };
    let text = source.text();
    // Input is bytes, so they are taken as saved. Only UTF-16 and UTF-32 are recoded, as UTF-8.
    let nth = text[..at].matches('!').count();
    let saved_at = (0..saved.len()).filter(|&index| saved[index] == b'!').nth(nth);
    let is_wide = saved.contains(&0) && !text.contains('\0');
    let input = match saved_at {
        Some(saved_at) if !is_wide => saved[saved_at + 1..].to_vec(),
        _ => text[at + 1..].into(),
    };
    (source.truncated(at), Some(input))
}

/// The place of a `!` that seems to have input after it, rather than to be part of a comment.
pub fn likely_separator(source: &Source) -> Option<usize> {
    let at = separator(source)?;
    let (code, input) = (&source.text()[source.program_start()..at], &source.text()[at + 1..]);
    let follows_code = code.trim_end().ends_with(COMMANDS) || code.ends_with(['\n', '\r']);
    let is_more_punctuation = input.starts_with(['=', '!']);
    (follows_code && code.contains(',') && !input.trim().is_empty() && !is_more_punctuation)
        .then_some(at)
}

/// The place of the first `!` outside all loops.
fn separator(source: &Source) -> Option<usize> {
    let mut depth = 0_usize;
    let mut bytes = source.text().bytes().enumerate().skip(source.program_start());
    bytes.find_map(|(at, byte)| {
        match byte {
            b'[' => depth += 1,
            b']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        (byte == b'!' && depth == 0).then_some(at)
    })
}
