//! The macros of the readable form.

/// An expression that is evaluated when it is first needed. It gets clones of the variables in brackets, and takes the others
/// that it uses.
#[macro_export]
macro_rules! lazy {
    ([$($name:ident),+ $(,)?], $body:expr $(,)?) => {{
        $(let $name = $name.clone();)+
        $crate::lazy(move || $body)
    }};
    ($body:expr $(,)?) => {
        $crate::lazy(move || $body)
    };
}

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
