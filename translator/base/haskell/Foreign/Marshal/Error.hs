module Foreign.Marshal.Error (throwIf, throwIf_, throwIfNeg, throwIfNeg_, throwIfNull, void) where

import GHC.Ptr

-- | Raises a user error if the result passes the test.
throwIf :: (a -> Bool) -> (a -> String) -> IO a -> IO a
throwIf isBad describe action = action >>= \result -> if isBad result then fail (describe result) else return result

throwIf_ :: (a -> Bool) -> (a -> String) -> IO a -> IO ()
throwIf_ isBad describe action = void (throwIf isBad describe action)

throwIfNeg :: (Ord a, Num a) => (a -> String) -> IO a -> IO a
throwIfNeg = throwIf (< 0)

throwIfNeg_ :: (Ord a, Num a) => (a -> String) -> IO a -> IO ()
throwIfNeg_ = throwIf_ (< 0)

throwIfNull :: String -> IO (Ptr a) -> IO (Ptr a)
throwIfNull message = throwIf (== nullPtr) (const message)

void :: IO a -> IO ()
void action = () <$ action
