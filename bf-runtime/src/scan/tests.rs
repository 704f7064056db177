//! Every kernel against stepping, at every width, stride, alignment and distance from an end.

use std::process::Command;
use std::vec::Vec;
use std::{env, vec};

use super::{CHUNK, MAX_VECTOR_STRIDE, find, portable, repeated};
use crate::Cell;

type Kernel = fn(&[u8], isize, isize, u64) -> isize;

fn kernels<C>() -> Vec<(&'static str, Kernel)> {
    #[allow(unused_mut, reason = "only some processors have more")]
    let mut kernels: Vec<(_, Kernel)> = vec![("portable", portable::skip::<C>)];
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use super::x86_64::{skip_avx2, skip_sse2};
        // SAFETY: this block is only compiled for targets with SSE2.
        kernels.push(("SSE2", |bytes, at, by, pattern| unsafe {
            skip_sse2::<C>(bytes, at, by, pattern)
        }));
        if std::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            kernels
                .push(("AVX2", |bytes, at, by, it| unsafe { skip_avx2::<C>(bytes, at, by, it) }));
        }
    }
    kernels
}

/// Calls `check` with cells, a start, a stride, and where the scan must stop.
///
/// Each row has an allocation of its own, so that Valgrind sees a read past either end.
fn for_each_scan<C: Cell>(check: impl Fn(&[C], isize, isize, isize)) {
    let (width, chunk) = (size_of::<C>(), (CHUNK / size_of::<C>()) as isize);
    let longest = (MAX_VECTOR_STRIDE / width) as isize;
    for stride in (1..=longest + 1).flat_map(|stride| [stride, -stride]) {
        for len in [1, chunk - 1, chunk, chunk + 1, 2 * chunk + 1, 3 * chunk + 5] {
            let starts = (0..len).filter(|gap| *gap < stride.abs() + 2 || len - gap < 3);
            for from in starts.map(|gap| if stride > 0 { gap } else { len - 1 - gap }) {
                // The cells between steps are zero, and so are all bytes but one of the others.
                let (mut cells, mut at) = (vec![*C::ZERO; len as usize], from);
                while (0..len).contains(&at) {
                    check(&cells, from, stride, at);
                    let bit = at as usize * 7 % (8 * width);
                    cells[at as usize] = C::narrow(1 << bit);
                    at += stride;
                }
                check(&cells, from, stride, at);
                check_lone_zeros(len, from, stride, &check);
            }
        }
    }
}

/// The opposite: one zero among cells that are not.
fn check_lone_zeros<C: Cell>(
    len: isize,
    from: isize,
    stride: isize,
    check: impl Fn(&[C], isize, isize, isize),
) {
    let steps = (0..).map(|nth| from + nth * stride).take_while(|at| (0..len).contains(at));
    for zero in steps {
        let mut cells = vec![C::narrow(u64::MAX); len as usize];
        cells[zero as usize] = *C::ZERO;
        check(&cells, from, stride, zero);
    }
}

fn check_width<C: Cell>() {
    let (kernels, width) = (kernels::<C>(), size_of::<C>() as isize);
    for_each_scan::<C>(|cells, from, stride, stop| {
        // In every other row the target is not zero, and no two of its bytes are alike.
        let target = C::narrow(if cells.len() % 2 == 0 { 0 } else { 0x8877_6655_4433_2211 });
        let cells: Vec<_> =
            cells.iter().map(|cell| C::narrow(cell.widen() ^ target.widen())).collect();
        let cells = cells.as_slice();
        assert_eq!(find(cells, from, stride, target), stop, "from {from} by {stride} in {cells:?}");
        if (stride * width).unsigned_abs() > MAX_VECTOR_STRIDE {
            return;
        }
        // SAFETY: cells are integers, so all their bytes are initialised.
        let bytes =
            unsafe { core::slice::from_raw_parts(cells.as_ptr().cast(), size_of_val(cells)) };
        for (name, skip) in &kernels {
            let at = skip(bytes, from * width, stride * width, repeated(target));
            let left = if stride > 0 { bytes.len() as isize - at } else { at + width };
            // A kernel may leave the last part of a chunk to stepping, but no more.
            let is_early = (stop * width - at) * stride > 0 && left < CHUNK as isize;
            let is_right =
                at == stop * width || is_early && (at - from * width) % (stride * width) == 0;
            assert!(is_right, "{name} gave byte {at} from {from} by {stride} in {cells:?}");
        }
    });
}

#[test]
fn scans_stop_at_the_first_zero_or_past_the_end() {
    check_width::<u8>();
    check_width::<u16>();
    check_width::<u32>();
    check_width::<u64>();
}

#[test]
fn a_scan_that_starts_off_the_cells_stays_there() {
    for from in [-65, -64, -1, 100, 101, 163, 164] {
        for stride in [-17, -2, -1, 1, 2, 17] {
            assert_eq!(find(&[1_u8; 100], from, stride, 0), from, "by {stride}");
            assert_eq!(find(&[1_u64; 100], from, stride, 0), from, "by {stride}");
        }
    }
}

#[test]
#[ignore = "needs valgrind"]
fn kernels_read_only_their_cells() {
    let checked = Command::new("valgrind")
        .args(["--quiet", "--error-exitcode=1", "--partial-loads-ok=no", "--redzone-size=128"])
        .arg(env::current_exe().unwrap())
        .arg("scans_stop_at_the_first_zero")
        .output()
        .expect("valgrind is installed");
    assert!(checked.status.success(), "{}", checked.stderr.escape_ascii());
    assert!(str::from_utf8(&checked.stdout).unwrap().contains("1 passed"));
}
