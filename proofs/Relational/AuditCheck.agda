{-# OPTIONS --safe #-}

-- The checker of audits: that of the test's result, and a comparison.
module Relational.AuditCheck where

open import Prelude
open import Prelude.Evidence
open import Relational
open import Relational.Audit
open import Relational.Check
open import Relational.Witness using (Witness)

checkAudit : ∀ t e f → Verdict → Witness → Maybe (Audit t e f)
checkAudit t e f v w = do
  forbidden ← requireEqual _ _
  missing ← requireEqual _ _
  ok ← requireEqual _ _
  observation ← requireEqual _ _
  confirmed ← requireEqual _ _
  fair ← require _
  result ← checkResult t v w
  just record
    { v = v ; is-result = result ; forbidden-are = forbidden ; missing-are = missing
    ; ok-judged = ok ; observation-judged = observation ; confirmed-if-right = confirmed
    ; fairly-refuted = fair }

audit-sound : ∀ t e f v w → So (isJust (checkAudit t e f v w)) → Audit t e f
audit-sound t e f v w = evidence (checkAudit t e f v w)
