//! Every kernel against stepping, at every width, stride, alignment and distance from an end.

use std::process::Command;
use std::vec::Vec;
use std::{env, vec};

use super::{MAX_VECTOR_STRIDE, find, find_with};
use crate::Cell;
use crate::vector::Narrow;
use crate::vector::portable::Portable;

/// The bytes of two of the widest vectors.
const CHUNK: usize = 64;

type Kernel<C> = unsafe fn(&[C], isize, isize, C) -> isize;

fn kernels<C: Cell>() -> [(&'static str, Kernel<C>); 3] {
    [("portable", find_with::<Portable, C>), ("narrow", find_with::<Narrow, C>), ("best", find)]
}

/// Calls `check` with cells, a start, a stride, and where the scan must stop.
///
/// Each row has an allocation of its own, so that Valgrind sees a read past either end.
fn for_each_scan<C: Cell>(check: impl Fn(&[C], isize, isize, isize)) {
    let (width, chunk) = (size_of::<C>(), (CHUNK / size_of::<C>()) as isize);
    let longest = (MAX_VECTOR_STRIDE / width) as isize;
    for stride in (1..=longest + 1).flat_map(|stride| [stride, -stride]) {
        for len in [1, chunk - 1, chunk, chunk + 1, 2 * chunk + 1, 4 * chunk + 5] {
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
    for_each_scan::<C>(|cells, from, stride, stop| {
        // In every other row the target is not zero, and no two of its bytes are alike.
        let target = C::narrow(if cells.len() % 2 == 0 { 0 } else { 0x8877_6655_4433_2211 });
        let cells: Vec<_> =
            cells.iter().map(|cell| C::narrow(cell.widen() ^ target.widen())).collect();
        for (name, find) in kernels::<C>() {
            // SAFETY: every processor has the vectors that are named.
            let found = unsafe { find(&cells, from, stride, target) };
            assert_eq!(found, stop, "{name} from {from} by {stride} in {cells:?}");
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
