{-# LANGUAGE DeriveFunctor, MagicHash, UnboxedTuples #-}
import GHC.Exts

newtype Counting a = Counting (Int# -> (# [a], Int# #)) deriving Functor

newtype Single a = Single (() -> (# a #)) deriving Functor

main = do
  case fmap show (Counting (\n -> (# [True], n +# 1# #))) of Counting run -> case run 1# of (# x, n #) -> print (x, I# n)
  case fmap undefined (Single (\_ -> (# 'a' #))) of Single run -> case run () of (# _ #) -> putStrLn "lazy"
  case fmap succ (Single (\_ -> (# 'a' #))) of Single run -> case run () of (# x #) -> print x
