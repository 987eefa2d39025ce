{-# LANGUAGE FlexibleContexts, GeneralizedNewtypeDeriving #-}
-- A stack machine written against MonadState and MonadError, and run in a derived newtype.
import Control.Monad.Except
import Control.Monad.State.Strict

data Instruction = Push Int | Add | Multiply | Duplicate | Swap | Repeat Int [Instruction]

newtype Machine a = Machine (ExceptT String (State [Int]) a)
  deriving (Functor, Applicative, Monad, MonadState [Int], MonadError String)

push :: MonadState [Int] m => Int -> m ()
push value = value `seq` modify' (value :)

pop :: (MonadState [Int] m, MonadError String m) => m Int
pop = get >>= \stack -> case stack of
  [] -> throwError "empty stack"
  value : rest -> value <$ put rest

step :: (MonadState [Int] m, MonadError String m) => Instruction -> m ()
step (Push value) = push value
step Add = (+) <$> pop <*> pop >>= push
step Multiply = do { x <- pop; y <- pop; push (x * y `mod` 1000003) }
step Duplicate = do { x <- pop; push x; push x }
step Swap = do { x <- pop; y <- pop; push x; push y }
step (Repeat count body) = replicateM_ count (mapM_ step body)

main :: IO ()
main = print (runState (runExceptT machine) [1, 1])
  where Machine machine = step (Repeat 8000 [Repeat 1000 [Duplicate, Multiply, Push 7, Add, Swap]]) >> pop
