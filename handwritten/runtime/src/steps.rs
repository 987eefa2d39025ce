//! Haskell's `do`.

/// A `do` block in a monad, whose trait `Monad` must be in scope.
///
/// `let x: T = bind!(action);` is `x <- action`, and `then!(action);` drops the result. The rest of the block becomes
/// the closure that the monad's `bind` or `then` gets. Other statements are Rust's own.
#[macro_export]
macro_rules! steps {
    ($monad:ty, { let $name:tt: $ty:ty = bind!($action:expr $(,)?); $($rest:tt)+ } $(,)?) => {
        <$monad>::bind($action, $crate::fun(move |$name: $ty| $crate::steps!($monad, { $($rest)+ })))
    };
    ($monad:ty, { then!($action:expr $(,)?); $($rest:tt)+ } $(,)?) => {
        <$monad>::then($action, $crate::lazy(move || $crate::steps!($monad, { $($rest)+ })))
    };
    ($monad:ty, { $statement:stmt; $($rest:tt)+ } $(,)?) => {{
        $statement;
        $crate::steps!($monad, { $($rest)+ })
    }};
    ($monad:ty, { $($last:tt)+ } $(,)?) => {{ $($last)+ }};
}
