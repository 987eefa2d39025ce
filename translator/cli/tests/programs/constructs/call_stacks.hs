{-# LANGUAGE ConstraintKinds, FlexibleContexts, ImplicitParams, RankNTypes, ScopedTypeVariables, TypeApplications #-}
-- The frames that HasCallStack adds.
-- flags: --assertions
import Control.Exception
import Data.List (stripPrefix)
import Data.Maybe (fromJust)
import GHC.Stack

type Traced = (HasCallStack, Show Int)
type Report = HasCallStack => [String]

callers :: Report
callers = map fst (getCallStack callStack)

outer, inner :: Traced => Int -> [String]
outer n = inner (n + 1)
inner n = if n > 2 then callers else outer n

cut :: Int -> [String]
cut = outer

check :: forall a. (HasCallStack, Ord a, Num a) => a -> a
check n = if n < 0 then error "negative" else n

(!?) :: HasCallStack => [a] -> Int -> a
xs !? n = fromJust (lookup n (zip [0 ..] xs))

quiet :: HasCallStack => Int
quiet = withFrozenCallStack $ check (-1)

rebound :: HasCallStack => ([String], [String], [String])
rebound = (let ?callStack = emptyCallStack in callers, let saved = ?callStack in let ?callStack = popCallStack saved in callers, callers)

explicit :: (?callStack :: CallStack) => SrcLoc
explicit = snd (head (getCallStack ?callStack))

-- A local function adds a frame only if its signature asks for one.
once, twice, mutual, signed, constant :: HasCallStack => Int -> Int
once n = go n where go 0 = error "once"
                    go k = go (k - 1)
twice n = if n > 0 then stop "high" else stop "low" where stop why = error why
mutual n = ping n + ping 0
  where
    ping 0 = undefined
    ping k = pong (k - 1)
    pong k = ping (helper k)
    helper k = check (k - 2)
signed n = plain n + counted n
  where
    plain :: Int -> Int
    plain k = check k
    counted :: HasCallStack => Int -> Int
    counted 0 = error "counted"
    counted k = counted (k - 1)
constant n = value where value = check n

asserted :: HasCallStack => Bool -> ()
asserted holds = assert holds ()

inferred n = check (n :: Int)

-- The oracle names the file by a longer path.
say :: String -> IO ()
say text = putStrLn (shorten text)
  where
    shorten [] = []
    shorten rest@(c : more) = maybe (c : shorten more) shorten (stripPrefix "tests/programs/constructs/" rest)

attempt :: a -> IO ()
attempt x = (evaluate x >> putStrLn "no error") `catch` \e@(ErrorCall message) -> say (show message) >> say (show e)

main :: IO ()
main = do
  print (callers, outer 1, cut 2)
  print rebound
  say (show explicit)
  attempt (check @Integer (-1))
  attempt (map check [-1 :: Int] !? 0)
  attempt ("a" !? 1)
  attempt (fromJust Nothing)
  attempt quiet
  attempt (withFrozenCallStack (error "frozen"))
  mapM_ attempt [once 2, twice 0, twice 1, mutual 0, mutual 1, signed (-1), signed 1, constant (-1), inferred (-1)]
  attempt (error @_ @Int ("quoting\n" ++ prettyCallStack (pushCallStack ("f", explicit) emptyCallStack)))
  attempt (let local k | let m = k, m > 0 = error "guarded" in local 1)
  mapM_ (\x -> (evaluate x >>= print) `catch` \(AssertionFailed text) -> say text) [assert True (), assert False (), asserted False]
