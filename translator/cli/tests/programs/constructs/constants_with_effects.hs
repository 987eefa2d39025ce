import Data.IORef
import System.IO.Unsafe

noisy :: String -> a -> a
noisy text value = unsafePerformIO (putStrLn text >> return value)

registry :: IORef [a]
registry = unsafePerformIO (putStrLn "created" >> newIORef [])
{-# NOINLINE registry #-}

indirect :: Maybe [a]
indirect = Just (noisy "indirect" [])

identity :: a -> a
identity = noisy "identity" id

newtype Bag a = Bag [a] deriving Show

instance Semigroup (Bag a) where (<>) = noisy "append" (\(Bag a) (Bag b) -> Bag (a ++ b))

instance Monoid (Bag a) where mempty = noisy "mempty" (Bag [])

next :: IO Int
next = unsafePerformIO $ do
  count <- newIORef 0
  return (modifyIORef count (+ 1) >> readIORef count)
{-# NOINLINE next #-}

tick :: IO Int
tick = modifyIORef count (+ 1) >> readIORef count
  where
    count = unsafePerformIO (newIORef 0)
    {-# NOINLINE count #-}

main :: IO ()
main = do
  ints <- readIORef registry
  chars <- readIORef registry
  print (ints :: [Int], chars :: String)
  let shown x = length (show x) `seq` print x
  shown (indirect :: Maybe [Int], indirect :: Maybe String)
  shown (identity 'a', identity True)
  shown (mempty <> Bag "a", mempty <> Bag [True])
  let local = noisy "local" []
  shown (1 : local, 'a' : local)
  next >> next >>= print
  tick >> tick >>= print
