//! h03ad against NAG's published example and the Floyd-Warshall method.

use proptest::prelude::*;
use tourkit as _;

unsafe extern "C" {
    fn h03adf_(
        n: &i32,
        ns: &i32,
        ne: &i32,
        direct: &i32,
        nnz: &i32,
        d: *const f64,
        irow: *const i32,
        icol: *const i32,
        splen: &mut f64,
        path: *mut i32,
        iwork: *mut i32,
        work: *mut f64,
        ifail: &mut i32,
    );
}

type Link = (i32, i32, f64);

/// The length and the path, or `ifail`.
fn shortest(n: i32, ns: i32, ne: i32, directed: bool, links: &[Link]) -> Result<(f64, Vec<i32>), i32> {
    let (irow, icol, d): (Vec<_>, Vec<_>, Vec<_>) = links.iter().copied().collect();
    let (mut splen, mut path, mut ifail) = (0.0, vec![-1; n as usize], 1);
    let (direct, nnz, iwork, work) = (directed.into(), d.len() as i32, std::ptr::null_mut(), std::ptr::null_mut());
    let (d, irow, icol) = (d.as_ptr(), irow.as_ptr(), icol.as_ptr());
    unsafe {
        h03adf_(&n, &ns, &ne, &direct, &nnz, d, irow, icol, &mut splen, path.as_mut_ptr(), iwork, work, &mut ifail)
    };
    if ifail == 0 { Ok((splen, path)) } else { Err(ifail) }
}

#[test]
fn the_published_example_in_either_order() {
    let irow = [1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 6, 7, 8, 8, 9, 9, 10];
    let icol = [2, 3, 4, 3, 5, 4, 6, 6, 7, 6, 9, 7, 8, 10, 9, 9, 11, 10, 11, 11];
    let d = [5, 6, 5, 2, 4, 1, 4, 1, 3, 1, 9, 1, 6, 7, 8, 1, 4, 2, 2, 4];
    let sorted: Vec<Link> = (0..20).map(|k| (irow[k], icol[k], d[k].into())).collect();
    let reversed = sorted.iter().rev().map(|&(from, to, length)| (to, from, length)).collect();
    for links in [sorted, reversed] {
        assert_eq!(shortest(11, 1, 11, false, &links), Ok((15.0, vec![1, 4, 6, 8, 9, 11, 0, 0, 0, 0, 0])));
    }
}

#[test]
fn each_fault_has_its_number() {
    let link = (1, 2, 1.0);
    for (n, ns, ne) in [(1, 1, 1), (3, 0, 2), (3, 1, 4), (3, 2, 2)] {
        assert_eq!(shortest(n, ns, ne, false, &[link]), Err(1));
    }
    let cases: [(&[Link], i32); 9] = [
        (&[], 2),
        (&[link; 4], 2),
        (&[(i32::MIN, 2, 1.0)], 3),
        (&[(1, 4, 1.0)], 3),
        (&[(2, 2, 1.0)], 3),
        (&[(1, 3, -1.0)], 4),
        (&[(1, 3, f64::NAN)], 4),
        (&[link, (2, 3, 1.0), (2, 1, 1.0)], 5),
        (&[link], 6),
    ];
    for (links, ifail) in cases {
        assert_eq!(shortest(3, 1, 3, false, links), Err(ifail), "{links:?}");
    }
}

#[test]
fn an_infinite_link_is_the_last_resort() {
    let links = [(1, 3, f64::INFINITY), (1, 2, -0.0), (2, 3, 1e300)];
    assert_eq!(shortest(3, 1, 3, true, &links), Ok((1e300, vec![1, 2, 3])));
    assert_eq!(shortest(3, 1, 3, true, &links[..2]), Ok((f64::INFINITY, vec![1, 3, 0])));
}

const N: usize = 9;

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn random_graphs_match_floyd_warshall(drawn in prop::collection::vec((0..N, 1..N, 0..9), 1..30), directed: bool) {
        let mut direct = [[f64::INFINITY; N]; N];
        let mut links = Vec::new();
        for (from, offset, length) in drawn {
            let (to, length) = ((from + offset) % N, f64::from(length));
            if direct[from][to].is_infinite() {
                links.push((from as i32 + 1, to as i32 + 1, length));
                direct[from][to] = length;
                if !directed {
                    direct[to][from] = length;
                }
            }
        }
        let mut best = direct;
        for (via, from, to) in (0..N * N * N).map(|k| (k / (N * N), k / N % N, k % N)) {
            best[from][to] = best[from][to].min(best[from][via] + best[via][to]);
        }
        match shortest(N as i32, 1, N as i32, directed, &links) {
            Ok((length, path)) => {
                let path: Vec<usize> = path.iter().take_while(|&&v| v != 0).map(|&v| v as usize - 1).collect();
                let walked: f64 = path.windows(2).map(|leg| direct[leg[0]][leg[1]]).sum();
                prop_assert_eq!((path[0], path[path.len() - 1], length, walked), (0, N - 1, best[0][N - 1], length));
            }
            Err(ifail) => prop_assert_eq!((ifail, best[0][N - 1]), (6, f64::INFINITY)),
        }
    }
}
