{-# LANGUAGE ConstraintKinds, DataKinds, FlexibleContexts, FlexibleInstances, FunctionalDependencies, GADTs, MagicHash #-}
{-# LANGUAGE NoStarIsType, PatternSynonyms, PolyKinds, RankNTypes, TypeFamilies, TypeOperators, UndecidableInstances #-}
{-# LANGUAGE UnliftedFFITypes #-}
-- What libraries ask of the solver and of base.
import Control.Concurrent (forkIO, myThreadId)
import Control.Monad.Fix (mfix)
import Data.Coerce
import Data.Functor.Classes (eq1)
import Data.Kind
import Data.Typeable
import Foreign.C.Types (CInt (..))
import GHC.Conc (ThreadId (..))
import GHC.Event (Lifetime (..), evtRead, evtWrite)
import GHC.Exts (Any, ThreadId#)
import GHC.Generics
import GHC.Tuple (Solo (..))
import GHC.TypeLits
import Unsafe.Coerce

-- A dependency that only a superclass states.
class Holder c e | c -> e where first :: c -> e
class Holder c e => Sized c e where size :: c -> Int
instance Holder [a] a where first = head
instance Sized [a] a where size = length

doubled :: Sized c e => c -> Int
doubled c = 2 * size c

-- Coercions of phantoms, and under a given one between type constructors.
data Tagged tag = Tagged Int | Untagged deriving Show
newtype Stack a = Stack [a] deriving Show

retag :: Tagged (a :: Type) -> Tagged (b :: Type)
retag = coerce

empty :: V1 (a :: Type) -> V1 (b :: Type)
empty = coerce

under :: Coercible f g => f a -> g a
under = coerce

-- A written instance of Generic.
newtype Synthetic r = Synthetic (r ())

instance Generic (Synthetic U1) where
  type Rep (Synthetic U1) = U1
  from _ = U1
  to _ = Synthetic U1

-- A given that mentions its variable again, below families.
type family Head (xs :: [Type]) where Head (x ': _) = x
type family Tail (xs :: [Type]) where Tail (_ ': xs) = xs
type family Wraps xs ys :: Constraint where
  Wraps '[] ys = ys ~ '[]
  Wraps (x ': xs) ys = (ys ~ (Head ys ': Tail ys), Head ys ~ Maybe x, Wraps xs (Tail ys))

data Row xs where
  End :: Row '[]
  (:>) :: x -> Row xs -> Row (x ': xs)
infixr :>

wrap :: Wraps xs ys => Row xs -> Row ys
wrap End = End
wrap (x :> rest) = Just x :> wrap rest

count :: Row xs -> Int
count End = 0
count (_ :> rest) = 1 + count rest

-- A quantifier whose constraint is a variable meets one with a class.
both :: (c Int, c Bool) => Proxy c -> (forall a. c a => a -> r) -> [r]
both _ f = [f (1 :: Int), f True]

showing :: (forall a. Show a => a -> r) -> [r]
showing = both Proxy

-- A synonym whose existential type is not its constructor's.
newtype Some tag = UnsafeSome (tag Any)

pattern Some :: tag a -> Some tag
pattern Some x <- UnsafeSome x where Some x = UnsafeSome (unsafeCoerce x)

laws :: Proxy n -> Proxy s -> (Proxy (n * 0), Proxy (n ^ 0), Proxy (AppendSymbol "" s)) -> (Integer, Integer, Proxy s)
laws _ _ (zero, one, same) = (natVal zero, natVal one, same)

numberType :: KnownNat n => Proxy n -> TypeRep
numberType = typeOf

foreign import ccall unsafe "rts_getThreadId" threadNumber :: ThreadId# -> CInt

main :: IO ()
main = do
  print (doubled "abc", retag (Tagged 1), under "ab" :: Stack Char, from (Synthetic U1) :: U1 ())
  case wrap ('a' :> True :> End) of row -> print (count row)
  print (showing show, case Some "abc" of Some list -> length list, laws (Proxy :: Proxy 5) (Proxy :: Proxy "s") (Proxy, Proxy, Proxy))
  print (numberType (Proxy :: Proxy 3), numberType (Proxy :: Proxy 3) == typeOf (Proxy :: Proxy 3))
  ThreadId own <- myThreadId
  ThreadId other <- forkIO (return ())
  print (threadNumber own < threadNumber other, evtWrite <> evtRead, OneShot <> MultiShot)
  print (traverse (\x -> [x, -x]) (read "Solo 1" :: Solo Int), eq1 (Solo 'a') (pure 'a'), take 2 <$> mfix (\xs -> Solo (1 : xs)))
