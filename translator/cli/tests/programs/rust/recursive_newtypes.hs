{-# LANGUAGE DeriveFunctor #-}
-- packages: transformers
-- Newtypes that recur below a type variable.
import Control.Monad (ap, liftM)
import Control.Monad.Trans.Except
import Control.Monad.Trans.Identity
import Control.Monad.Trans.Maybe
import Data.Functor.Compose
import Data.Functor.Identity

newtype ListT m a = ListT {uncons :: m (Maybe (a, ListT m a))}

fromList :: Monad m => [a] -> ListT m a
fromList = ListT . return . foldr (\x rest -> Just (x, ListT (return rest))) Nothing

drain :: Monad m => ListT m a -> m [a]
drain xs = uncons xs >>= maybe (return []) (\(x, rest) -> (x :) <$> drain rest)

data Step f a r = Done a | More (f r)

newtype FreeT f m a = FreeT {step :: m (Step f a (FreeT f m a))}

instance (Functor f, Monad m) => Functor (FreeT f m) where fmap = liftM
instance (Functor f, Monad m) => Applicative (FreeT f m) where
  pure = FreeT . return . Done
  (<*>) = ap
instance (Functor f, Monad m) => Monad (FreeT f m) where
  m >>= k = FreeT $ step m >>= \s -> case s of
    Done a -> step (k a)
    More next -> return (More (fmap (>>= k) next))

say :: Monad m => String -> FreeT ((,) String) m ()
say text = FreeT (return (More (text, pure ())))

script :: FreeT ((,) String) IO a -> IO a
script m = step m >>= \s -> case s of
  Done a -> return a
  More (text, rest) -> putStrLn text >> script rest

-- Through other transformers, at a variable and at a known monad.
newtype Through m a = Through (IdentityT (MaybeT m) (a, Through m a))

newtype Known = Known (ExceptT String IO Known)

-- Through each other.
newtype Even m = Even (m [Odd m])

newtype Odd m = Odd (m (Even m))

newtype Alias m = Alias (Original m)

newtype Original m = Original (m (Maybe (Alias m)))

-- Below two variables.
newtype Twice f g = Twice (Compose f g (Twice f g))

newtype Fix f = Fix (f (Fix f))

main :: IO ()
main = do
  drain (fromList "ab") >>= putStrLn
  print (runIdentity (drain (fromList [1, 2 :: Int])))
  script (say "one" >> say "two" >> pure True) >>= print
  let ones = Through (return ('1', ones)) :: Through [] Char
  print [c | Through t <- [ones], Just (c, _) <- runMaybeT (runIdentityT t)]
  case Known (return (Known (throwE "end"))) of
    Known outer -> runExceptT (outer >>= \(Known inner) -> inner) >>= putStrLn . either id (const "more")
  print [length odds | Even (Just odds) <- [Even (Just [Odd Nothing, Odd (Just (Even Nothing))])]]
  print [length aliases | Alias (Original aliases) <- [Alias (Original [Nothing, Just (Alias (Original []))])]]
  print [length inner | Twice (Compose (Just inner)) <- [Twice (Compose (Just [Twice (Compose Nothing)]))]]
  print [length inner | Fix inner <- [Fix [Fix [], Fix []]]]
