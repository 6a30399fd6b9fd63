use caracas_arith::Integer;

use super::{cases, family, ring};
use crate::{Order, Poly, groebner, normal_form};

fn cyclic(n: usize) -> Vec<Poly> {
    let run =
        |start, length| Poly::product(n, (start..start + length).map(|i| Poly::variable(n, i % n)));
    let sums = (1..n).map(|length| Poly::sum(n, (0..n).map(|start| run(start, length))));
    sums.chain([run(0, n) - Poly::one(n)]).collect()
}

fn generates(basis: &[Poly], polys: &[Poly], unknowns: &[usize], order: Order) -> bool {
    polys.iter().all(|poly| normal_form(poly, basis, unknowns, order).is_zero())
}

#[test]
fn all_orders_give_the_same_ideal() {
    for mut random in cases(60) {
        let count = 2 + random.below(2) as usize;
        let polys: Vec<Poly> = (0..count).map(|_| family(3, 5, 3, 3).draw(&mut random)).collect();
        let member = Poly::sum(3, polys.iter().map(|p| p * family(3, 4, 3, 4).draw(&mut random)));
        for unknowns in [&[0, 1, 2][..], &[2, 0]] {
            let graded = groebner(&polys, unknowns, Order::Grevlex);
            for order in [Order::Lex, Order::Grlex, Order::Grevlex] {
                let basis = groebner(&polys, unknowns, order);
                assert!(generates(&basis, &polys, unknowns, order));
                assert!(generates(&basis, std::slice::from_ref(&member), unknowns, order));
                assert!(generates(&graded, &basis, unknowns, Order::Grevlex));
                assert_eq!(groebner(&graded, unknowns, order), basis);
            }
        }
    }
}

#[test]
fn cyclic_systems_have_their_known_bases() {
    let graded = groebner(&cyclic(5), &[0, 1, 2, 3, 4], Order::Grevlex);
    assert_eq!(graded.len(), 20);
    let lex = groebner(&cyclic(5), &[0, 1, 2, 3, 4], Order::Lex);
    let ([.., z], c) = ring::<5>();
    assert_eq!(lex.len(), 11);
    assert_eq!(lex[10], z.pow(15) + c(122) * z.pow(10) - c(122) * z.pow(5) - c(1));
    assert_eq!(groebner(&cyclic(4), &[0, 1, 2, 3], Order::Lex).len(), 6);
}

#[test]
fn a_curve_is_made_implicit() {
    let ([t, x, y], c) = ring();
    let curve = [t.pow(7) + c(3) * t.pow(4) - &t - &x, t.pow(6) - c(2) * t.pow(5) + t.pow(2) - &y];
    let basis = groebner(&curve, &[0, 1, 2], Order::Lex);
    assert_eq!(basis.last(), Some(&curve[0].resultant(&curve[1], 0).primitive().1));
    assert!(generates(&basis, &curve, &[0, 1, 2], Order::Lex));
}

#[test]
fn parameters_are_generic() {
    let ([x, y, a], c) = ring();
    let basis = groebner(&[x.pow(2) + y.pow(2) - c(1), &a * &x - &y], &[0, 1], Order::Lex);
    assert_eq!(basis, [&a * &x - &y, (a.pow(2) + c(1)) * y.pow(2) - a.pow(2)]);
    let rest = normal_form(&x.pow(2), &basis, &[0, 1], Order::Lex);
    assert_eq!(rest.into_parts(), (c(1), a.pow(2) + c(1)));
    assert_eq!(groebner(&[&x - &a, x.scale(&Integer::new(2))], &[0], Order::Lex), [c(1)]);
    assert_eq!(groebner(&[c(0)], &[0], Order::Lex), []);
}
