-- The whole Haskell part of a compiled checker: it hands the lines of its input to Agda.
module Main (main) where

import qualified Data.ByteString.Lazy.Char8 as Bytes
import qualified Data.Text.IO as Text
import Data.Text.Encoding (decodeUtf8)
import MAlonzo.Code.Entry (verdict)

main :: IO ()
main = Bytes.getContents >>= Text.putStrLn . verdict . map (decodeUtf8 . Bytes.toStrict) . Bytes.lines
