//! Boilerplate for arithmetic operators.

/// Given `&T op &T`, implements the owned and mixed forms and the assigning form.
#[macro_export]
macro_rules! forward_operators {
    ($type:ty: $($op:ident $method:ident $assign:ident $assign_method:ident),+) => {$(
        impl std::ops::$op<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$op::$method(&self, &other)
            }
        }
        impl std::ops::$op<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$op::$method(&self, other)
            }
        }
        impl std::ops::$op<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$op::$method(self, &other)
            }
        }
        impl std::ops::$assign<&$type> for $type {
            #[inline]
            fn $assign_method(&mut self, other: &$type) {
                *self = std::ops::$op::$method(&*self, other);
            }
        }
        impl std::ops::$assign<$type> for $type {
            #[inline]
            fn $assign_method(&mut self, other: $type) {
                *self = std::ops::$op::$method(&*self, &other);
            }
        }
    )+};
}

/// Given `+`, `-`, `*` and negation on references, implements their other forms.
#[macro_export]
macro_rules! forward_ring_operators {
    ($type:ty) => {
        $crate::forward_operators!($type: Add add AddAssign add_assign,
            Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);
        impl std::ops::Neg for $type {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                -&self
            }
        }
    };
}

/// Like [`forward_ring_operators`], with `/` too.
#[macro_export]
macro_rules! forward_field_operators {
    ($type:ty) => {
        $crate::forward_ring_operators!($type);
        $crate::forward_operators!($type: Div div DivAssign div_assign);
    };
}
