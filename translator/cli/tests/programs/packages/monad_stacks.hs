-- packages: mtl deepseq
{-# LANGUAGE FlexibleContexts, GeneralizedNewtypeDeriving #-}
import Control.DeepSeq
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.RWS
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Control.Monad.Writer

newtype App a = App (ReaderT Int (StateT [Int] (ExceptT String IO)) a)
  deriving (Functor, Applicative, Monad, MonadReader Int, MonadState [Int], MonadError String, MonadIO)

push :: (MonadReader Int m, MonadState [Int] m, MonadError String m) => Int -> m ()
push n = do
  limit <- ask
  when (n > limit) (throwError ("too large: " ++ show n))
  modify (n :)

app :: App Int
app = do
  mapM_ push [1, 2] >> local (* 10) (push 30)
  push 4 `catchError` (liftIO . putStrLn)
  gets sum

main :: IO ()
main = do
  let App run = app
  runExceptT (runStateT (runReaderT run 3) []) >>= print
  print (take 3 (execWriter (mapM_ (tell . pure) [1 :: Int ..]) :: [Int]))
  print (runRWS (ask >>= put >> tell "w" >> get) 'r' 's', runCont (callCC (\exit -> exit 1 >> pure 2)) (+ (1 :: Int)))
  print (evalState (runMaybeT (lift get >>= guard . even >> pure "even")) (3 :: Int), force [Just (1 :: Int)])
