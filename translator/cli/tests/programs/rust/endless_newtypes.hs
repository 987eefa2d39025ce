-- Newtypes that hold themselves directly at some arguments.
import Data.Functor.Compose
import Data.Functor.Identity

newtype Fix f = Fix (f (Fix f))

unfold :: Functor f => (a -> f a) -> a -> Fix f
unfold next seed = Fix (fmap (unfold next) (next seed))

depth :: Fix Maybe -> Int
depth (Fix layer) = maybe 0 ((+ 1) . depth) layer

newtype Even m = Even (m (Odd m))

newtype Odd m = Odd (m (Even m))

main :: IO ()
main = do
  let Fix (Identity inner) = unfold Identity ()
  print (length [inner, inner])
  print (depth (unfold (\n -> if n > 0 then Just (n - 1) else Nothing) (3 :: Int)))
  let even' = Even (Compose (Identity (Identity (Odd (Compose (Identity (Identity even')))))))
  print (length [even'])
