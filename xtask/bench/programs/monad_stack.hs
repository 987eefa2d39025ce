-- An interpreter in ReaderT over StateT over Either.
import Control.Monad.Reader
import Control.Monad.State.Strict

data Expr = Number Int | Variable Int | Add Expr Expr | IfZero Expr Expr Expr | Let Expr Expr | Fibonacci Expr

type Eval = ReaderT [Int] (StateT Int (Either String))

eval :: Expr -> Eval Int
eval expr = modify' (+ 1) >> case expr of
  Number n -> pure n
  Variable i -> asks (drop i) >>= \values -> case values of value : _ -> pure value; [] -> lift (lift (Left "unbound"))
  Add a b -> do { x <- eval a; y <- eval b; pure $! x + y }
  IfZero c a b -> eval c >>= \x -> eval (if x == 0 then a else b)
  Let a b -> eval a >>= \x -> local (x :) (eval b)
  Fibonacci a -> eval a >>= \x -> local (const [x]) (eval body)

body :: Expr
body = IfZero (Variable 0) (Number 0) (Let (less 1) (IfZero (Variable 0) (Number 1) (Add (Fibonacci (Variable 0)) (Fibonacci (less 1)))))
  where less n = Add (Variable 0) (Number (-n))

main :: IO ()
main = print (runStateT (runReaderT (eval (Fibonacci (Number 34))) []) 0)
