{-# OPTIONS --safe #-}

open import Prelude
open import Robustness using (Program; Place; Machine; Event; Word; valueAt; module Semantics)
import Robustness.Execution
import Robustness.History
import Robustness.Moves

-- The marked machine can follow each step of a computation, and mark all accesses of a cycle.
module Robustness.Marking.Marks (p : Program) (fences : List Place) {final : Machine}
  (computation : Robustness.Moves.Computation p fences final)
  (let open Robustness.Execution.Execution (Robustness.History.execution p fences computation))
  (OnCycle : Nat → Set) (accesses : ∀ {x} → OnCycle x → Accesses x)
  (predecessor : ∀ {x} → OnCycle x → ∃ λ y → OnCycle y × y ⟶ x) where

open import Robustness.Actions
open import Robustness.Buffers p fences computation using
  (buffer; committed; issued; seen; Issued; issue; Older; commits; executes; commit-quiet;
   buffer-starts; buffered; ordered; commit-issued; arrival-of; arrives; buffered-late)
open import Robustness.Lemmas
open import Robustness.Loads p fences computation
  using (memory; memory-starts; memory-after; stack; stack-++)
open import Robustness.Marking p fences
open import Robustness.Monitor p fences using (valueIn)
open import Robustness.Tables
open Robustness.Moves p fences using (module Computation; module Move; Removes; first; past; queue)
open Computation computation
open Program p
open Semantics p using (load)
open Entry
open Event using (time; value) renaming (address to addressOf)

private
  variable
    k t x y : Nat
    e : Event
    b b′ : List Event
    entries : List Entry
    s : Shared

  record Fits (k : Nat) (e : Event) (entry : Entry) : Set where
    field
      at : place entry ≡ addressOf e
      holds : content entry ≡ value e
      marks : OnCycle (time e) → So (isMarked entry)
      touches : OnCycle y → y < k → arrival y ≡ arrival (time e) → So (isTouched entry)
      follows : So (isFirst entry) → ∃ λ y → OnCycle y × address y ≡ address (time e) ×
        arrival y < arrival (time e)

  data Lists (k : Nat) : List Event → List Entry → Set where
    [] : Lists k [] []
    _∷_ : ∀ {entry} → Fits k e entry → Lists k b entries → Lists k (e ∷ b) (entry ∷ entries)

record Mirrors (k : Nat) (s : Shared) : Set where
  field
    lists : ∀ t → Lists k (buffer k t) (bufferOf s t)
    values : ∀ now t a → valueIn (Shared.memory s) a ≡ value (load now t a (memory k))
    holder : Shared.holder s ≡ holderAt k
    marked : OnCycle x → x < k → So (actor x ∈? Shared.marked s)
    written : OnCycle x → Stores x → arrival x < k → So (address x ∈? Shared.written s)
    accessed : OnCycle x → x < k → arrival x < k → So (address x ∈? Shared.accessed s)

mirrors-start : Mirrors 0 (shared [] [] nothing [] [] [])
mirrors-start = record
  { lists = λ t → subst (λ b → Lists 0 b []) (sym (buffer-starts t)) []
  ; values = λ now t a → cong (value ∘ load now t a) (sym memory-starts)
  ; holder = sym (cong Machine.holder opens) ; marked = λ _ () ; written = λ _ _ () ; accessed =
    λ _ () }

mirrors-empty : Mirrors k s → ∀ t → So (null (buffer k t)) → So (null (bufferOf s t))
mirrors-empty mirrors t = go (Mirrors.lists mirrors t)
  where
  go : Lists k b entries → So (null b) → So (null entries)
  go [] _ = refl

mirrors-value : Mirrors k s →
  newestValue (address k) (valueIn (Shared.memory s) (address k)) (bufferOf s (actor k)) ≡ loaded k
mirrors-value {k} mirrors = trans
  (go (memory k) (Mirrors.lists mirrors (actor k)) (Mirrors.values mirrors k (actor k) (address k)))
  (cong (value ∘ load k (actor k) (address k)) (sym (stack-++ (buffer k (actor k)) [] (memory k))))
  where
  one : ∀ {entry v} done → Fits k e entry → v ≡ value (load k (actor k) (address k) done) →
    (if place entry == address k then content entry else v) ≡ value
      (load k (actor k) (address k) (e ∷ done))
  one {e} done fits older rewrite Fits.at fits with addressOf e == address k
  ... | true = Fits.holds fits
  ... | false = older

  go : ∀ {v} done → Lists k b entries → v ≡ value (load k (actor k) (address k) done) →
    newestValue (address k) v entries ≡ value (load k (actor k) (address k) (stack done b))
  go _ [] same = same
  go done (_∷_ {e} fits rest) same = go (e ∷ done) rest (one done fits same)

private
  source-of : Stores x → Accesses y → arrival y ≡ arrival x → y ≡ x ⊎ (Loads y × Source x y)
  source-of store (inr other) same = inl (arrives-alone other store same)
  source-of {y = y} store (inl isLoad) same = by-cases (reads isLoad)
    (λ (initial , _) → opposed (arrives-later store)
      (≤-trans (equal⇒≤ (trans (sym same) initial)) z≤n))
    λ (_ , from) → inr (isLoad , subst (λ w → Source w y)
      (arrives-alone (Source.isStore from) store (trans (Source.sameArrival from) same)) from)

  -- Only a load of its own thread shares the arrival of a store that is in a buffer.
  reader : Issued k t e → k ≤ arrival (time e) → OnCycle k → arrival k ≡ arrival (time e) →
    Loads k × actor k ≡ t × addressOf e ≡ address k
  reader (issue _ store own early) late on same = by-cases (source-of store (accesses on) same)
    (λ equal → opposed early (equal⇒≤ equal))
    λ (isLoad , from) → isLoad ,
      by-cases (Source.visible from) (λ arrived → opposed arrived late)
        (λ mine → trans (sym mine) own) ,
      Source.sameAddress from

  refit : ∀ {entry touched} → Fits k e entry → (So (isTouched entry) → So touched) →
    (OnCycle k → arrival k ≡ arrival (time e) → So touched) →
      Fits (suc k) e (record entry { isTouched = touched })
  refit fits old new = record
    { at = at ; holds = holds ; marks = marks ; follows = follows
    ; touches = λ on bound →
      by-cases (earlier-or-last bound) (λ early → old ∘ touches on early) λ { refl → new on } }
    where open Fits fits

  aged : ∀ t → (Loads k → actor k ≢ t) → Lists k (buffer k t) entries →
    Lists (suc k) (buffer k t) entries
  aged {k} t unread = go id
    where
    go : (∀ {e} → e ∈ b → e ∈ buffer k t) → Lists k b entries → Lists (suc k) b entries
    go _ [] = []
    go within (fits ∷ rest) = refit fits id (λ on same →
        let isLoad , own , _ = reader (buffered k t (within here))
              (buffered-late {k = k} {t} (within here)) on same
        in ⊥-elim (unread isLoad own))
      ∷ go (λ i → within (there i)) rest

  aside : Mirrors k s → ∀ t → actor k ≢ t → Lists (suc k) (buffer (suc k) t) (bufferOf s t)
  aside {k} {s} mirrors t other = subst (λ b → Lists (suc k) b (bufferOf s t))
    (sym (cong queue (Move.others (move k) t other))) (aged t (λ _ → other) (Mirrors.lists mirrors t))

  replaced : Mirrors k s → Lists (suc k) (buffer (suc k) (actor k)) entries →
    ∀ t → Lists (suc k) (buffer (suc k) t) (get (λ _ → []) (withBuffer (actor k) entries s) t)
  replaced {k} {s} {entries} mirrors own t =
    set-cases (λ _ → []) (Lists (suc k) (buffer (suc k) t)) true (actor k) entries
      (Shared.buffers s) t
      (λ { _ refl → own }) λ other → aside mirrors t (other refl)

  forwarded : ∀ {a} → Lists k b entries → So (forwards a entries) → Any (λ e → addressOf e ≡ a) b
  forwarded {a = a} (_∷_ {entry = entry} fits rest) ok = by-cases (∨-split (place entry == a) ok)
    (λ same → _ , here , trans (sym (Fits.at fits)) (==-sound _ _ same))
    λ later → let e , i , same = forwarded rest later in e , there i , same

  module Executing {k s} (is : committed k ≡ nothing) (mirrors : Mirrors k s) where
    open Mirrors mirrors

    -- No store arrives at this step.
    before : Stores x → arrival x < suc k → arrival x < k
    before store bound = by-cases (earlier-or-last bound) id λ now →
      case trans (sym is) (trans (cong committed (sym now)) (arrives store)) of λ ()

    values′ : ∀ now t a → valueIn (Shared.memory s) a ≡ value (load now t a (memory (suc k)))
    values′ now t a = trans (values now t a) (cong (value ∘ load now t a) (sym (memory-after is)))

    holder′ : ∀ {kind} → kindAt k ≡ kind →
      holderAfter kind (actor k) (Shared.holder s) ≡ holderAt (suc k)
    holder′ refl = trans (cong (holderAfter (kindAt k) (actor k)) holder) (sym (Move.holds (move k)))

    buffer′ : ∀ {kind} → kindAt k ≡ kind →
      Lists (suc k) (if isStoring kind then buffer k (actor k) ++ issued k ∷ [] else buffer k
        (actor k)) entries →
      Lists (suc k) (buffer (suc k) (actor k)) entries
    buffer′ {entries} refl = subst (λ b → Lists (suc k) b entries) (sym (executes is))

    marked′ : ∀ marks → (OnCycle k → So marks) → OnCycle x → x < suc k →
      So (actor x ∈? addIf marks (actor k) (Shared.marked s))
    marked′ {x} marks new on bound = by-cases (earlier-or-last bound)
      (add-old marks (actor k) (Shared.marked s) (actor x) ∘ marked on)
      λ { refl → add-new (actor k) (Shared.marked s) (new on) }

    accessed′ : ∀ adds → (OnCycle k → arrival k < suc k → So adds) → OnCycle x → x < suc k →
      arrival x < suc k →
      So (address x ∈? addIf adds (address k) (Shared.accessed s))
    accessed′ {x} adds new on bound landed = by-cases (earlier-or-last bound)
      (λ early → add-old adds (address k) (Shared.accessed s) (address x)
        (accessed on early (by-cases (accesses on)
        (λ isLoad → by-cases (reads isLoad)
          (λ (initial , _) → ≤-<-chain (≤-trans (equal⇒≤ initial) z≤n) early)
          λ (_ , from) → subst (_< k) (Source.sameArrival from)
            (before (Source.isStore from) (subst (_< suc k) (sym (Source.sameArrival from)) landed)))
        λ store → before store landed)))
      λ { refl → add-new (address k) (Shared.accessed s) (new on landed) }

    by-thread : OnCycle y → y precedes k → So (actor k ∈? Shared.marked s)
    by-thread on (same , early) = subst (λ t → So (t ∈? Shared.marked s)) same (marked on early)

    other-kind : ∀ {kind} → kindAt k ≡ kind → isAccess kind ≡ false →
      Mirrors (suc k) (record s { holder = holderAfter kind (actor k) (Shared.holder s) })
    other-kind {kind} same quietly = record
      { lists = λ t → by-cases (equal-or-not (actor k) t)
        (λ { refl → buffer′ same
          (unchanged kind quietly (aged (actor k) (⊥-elim ∘ off ∘ inl) (lists (actor k)))) })
        (aside mirrors t)
      ; values = values′ ; holder = holder′ same ; marked = marked′ false (⊥-elim ∘ off ∘ accesses)
      ; written = λ on store → written on store ∘ before store
      ; accessed = accessed′ false (⊥-elim ∘ off ∘ accesses) }
      where
      off : ¬ Accesses k
      off access = clash (trans (cong isAccess (sym same))
        (by-cases access (cong isAccess) (cong isAccess))) quietly

      unchanged : ∀ kind → isAccess kind ≡ false → Lists (suc k) b entries →
        Lists (suc k) (if isStoring kind then b′ else b) entries
      unchanged quiet _ = id
      unchanged locking _ = id
      unchanged unlocking _ = id

    after-load : Loads k → Mirrors (suc k) (afterLoad (actor k) (action k) s)
    after-load isLoad = record
      { lists = replaced mirrors (buffer′ isLoad (touched id (ordered k (actor k)) (lists (actor k))))
      ; values = values′ ; holder = holder′ isLoad ; marked = marked′ marks marking
      ; written = λ on store → written on store ∘ before store
      ; accessed = accessed′ _ λ on landed → ∧-intro (marking on) (not-intro _ λ ok →
        let _ , i , same = forwarded (lists (actor k)) ok ; store , newest = sees (buffered k _ i) same
        in opposed (before store (≤-<-chain newest landed)) (buffered-late {k = k} {actor k} i)) }
      where
      marks = marksLoad (actor k) (action k) s

      marking : OnCycle k → So marks
      marking on = case predecessor on of λ
        { (_ , other , program-order earlier) → ∨-left _ (by-thread other earlier)
        ; (_ , other , reads-from _ from) → by-cases (Source.visible from)
          (λ landed → ∨-right (actor k ∈? Shared.marked s) (subst (λ a → So (a ∈? Shared.written s))
            (Source.sameAddress from) (written other (Source.isStore from) landed)))
          λ own → ∨-left _ (by-thread other (own , Source.earlier from))
        ; (_ , _ , overwritten _ store _ _) → case trans (sym isLoad) store of λ () }

      sees : Issued k (actor k) e → addressOf e ≡ address k → Stores (time e) ×
        arrival (time e) ≤ arrival k
      sees (issue _ store own early) same = store , reads-newest store isLoad same (inr (own , early))

      in-order : ∀ {f} → Issued k (actor k) e → Issued k (actor k) f → Older e f →
        addressOf e ≡ addressOf f →
        arrival (time e) < arrival (time f)
      in-order (issue _ old own _) (issue _ new own′ _) older same =
        arrives-in-order old new (trans own (sym own′) , older) (inr same)

      touched : (∀ {e} → e ∈ b → e ∈ buffer k (actor k)) → Pairwise Older b → Lists k b entries →
        Lists (suc k) b (touch marks (address k) entries)
      touched _ _ [] = []
      touched within (older , sorted) (_∷_ {entry = entry} fits rest) =
        refit fits (∨-left _) (λ on same →
          let made = buffered k (actor k) (within here)
              _ , _ , here-too = reader made (buffered-late {k = k} {actor k} (within here)) on same
          in ∨-right (isTouched entry)
            (∧-intro (marking on) (∧-intro (=?-complete (trans (Fits.at fits) here-too))
            (not-intro _ λ ok →
              let _ , i , there-too = forwarded rest ok ; newer = buffered k (actor k) (within (there i))
              in opposed (in-order made newer (older i) (trans here-too (sym there-too)))
                (≤-trans (snd (sees newer there-too)) (equal⇒≤ same))))))
        ∷ touched (λ i → within (there i)) sorted rest

    after-store : ∀ marks isNew → Stores k → (OnCycle k → So marks) →
      (So isNew → ∃ λ y → OnCycle y × address y ≡ address k × arrival y < arrival k) →
      Mirrors (suc k) (afterStore (actor k) (action k) s marks isNew)
    after-store marks isNew store marking justified = record
      { lists = replaced mirrors (buffer′ store
        (appended (aged (actor k) (λ isLoad → case trans (sym isLoad) store of λ ())
          (lists (actor k)))))
      ; values = values′ ; holder = holder′ store ; marked = marked′ marks marking
      ; written = λ on other → written on other ∘ before other
      ; accessed = accessed′ false λ _ landed → opposed (arrives-later store) (≤-pred landed) }
      where
      appended : Lists (suc k) b entries →
        Lists (suc k) (b ++ issued k ∷ [])
          (entries ++ queued (address k) (stored k) marks marks isNew ∷ [])
      appended (fits ∷ rest) = fits ∷ appended rest
      appended [] = record
        { at = refl ; holds = refl ; marks = marking ; follows = justified
        ; touches = λ on bound same → by-cases (source-of store (accesses on) same)
          (λ equal → marking (subst OnCycle equal on)) λ (_ , from) →
            opposed (Source.earlier from) (≤-pred bound) } ∷ []

    -- The goal is a contradiction, so the proof may split on whether the step is on the cycle.
    effect : ∀ kind → kindAt k ≡ kind →
      ¬ ¬ Any (Mirrors (suc k)) (effects (actor k) (action k) s kind)
    effect quiet same none = none (_ , here , other-kind same refl)
    effect locking same none = none (_ , here , other-kind same refl)
    effect unlocking same none = none (_ , here , other-kind same refl)
    effect loading isLoad none = none (_ , here , after-load isLoad)
    effect storing store = choose (actor k ∈? Shared.marked s) by-thread
      where
      after = afterStore (actor k) (action k) s

      choose : ∀ already → (∀ {y} → OnCycle y → y precedes k → So already) → ¬ ¬ Any (Mirrors (suc k))
        (if already then after true false ∷ [] else after false false ∷ after true true ∷ [])
      choose true _ none = none (_ , here , after-store true false store (λ _ → refl) λ ())
      choose false unmarked none = none (_ , here , after-store false false store (λ on → ⊥-elim
        (none (_ , there here , after-store true true store (λ _ → refl) λ _ →
          case predecessor on of λ
          { (_ , other , program-order earlier) → case unmarked other earlier of λ ()
          ; (_ , _ , reads-from isLoad _) → case trans (sym isLoad) store of λ ()
          ; (y , other , overwritten _ _ same later) → y , other , same , later }))) λ ())

mirrors-execute : committed k ≡ nothing → Mirrors k s →
  ¬ ¬ Any (Mirrors (suc k)) (performed (actor k) (action k) s)
mirrors-execute {k} is mirrors none =
  Executing.effect is mirrors (kindAt k) refl λ (s′ , i , next) → none (s′ ,
  if-intro (∧-intro (⇒-by _ λ waits →
    mirrors-empty mirrors (actor k) (⇒-elim (Move.waited (move k)) waits))
    (subst (So ∘ lockPermits (kindAt k) (actor k)) (sym (Mirrors.holder mirrors))
      (Move.permitted (move k)))) i ,
  next)

private
  removal : Removes e b b′ → Lists k b entries →
    Any (λ (entry , rest) → Fits k e entry × Lists k b′ rest) (removals entries)
  removal first (fits ∷ rest) = _ , here , fits , rest
  removal (past loose differ r) (_∷_ {entry = old} fits rest) =
    let (entry , others) , i , its , listed = removal r rest in (entry , old ∷ others) ,
    there (if-intro (cong not loose)
      (∈-map _ (∈-filter _ i (not-intro (place old == place entry) λ same →
      differ (trans (sym (Fits.at fits)) (trans (==-sound _ _ same) (Fits.at its))))))) ,
    its , fits ∷ listed

  committing : committed k ≡ just e → Issued k (actor k) e → Mirrors k s →
    Any (Mirrors (suc k)) (commitsOf s (actor k))
  committing {k} {s = s} is (issue x store _ early) mirrors =
    go (removal removes (aged (actor k) (⊥-elim ∘ commit-quiet is ∘ inl) (lists (actor k))))
    where
    open Mirrors mirrors
    removes = fst (commits is)

    now : arrival x ≡ k
    now = arrival-of is

    sooner : OnCycle y → y < suc k → y < k
    sooner on bound = by-cases (earlier-or-last bound) id λ same →
      ⊥-elim (commit-quiet is (subst Accesses same (accesses on)))

    go : Any (λ (entry , rest) → Fits (suc k) (issued x) entry ×
      Lists (suc k) (buffer (suc k) (actor k)) rest)
      (removals (bufferOf s (actor k))) → Any (Mirrors (suc k)) (commitsOf s (actor k))
    go ((entry , rest) , i , fits , listed) = afterCommit (actor k) s (entry , rest) ,
      ∈-map (afterCommit (actor k) s) (∈-filter (mayCommit (actor k) s) i (∧-intro
        (subst (So ∘ maybe true (_== actor k)) (sym holder) (fst (snd (snd (commits is)))))
        (⇒-by (isFirst entry) λ isNew → let _ , on , same , later = follows isNew in
          subst (λ a → So (a ∈? Shared.accessed s)) (trans same (sym at))
            (accessed on (≤-trans (still-pending (accesses on) store same later) (equal⇒≤ now))
              (≤-trans later (equal⇒≤ now)))))) ,
      record
      { lists = replaced mirrors listed
      ; values = λ time t a → trans
        (set-cases (valueAt initially) (_≡ value (load time t a (issued x ∷ memory k))) true
          (place entry) (content entry)
          (Shared.memory s) a
          (λ _ same → trans holds (sym (cong value (if-true (=?-complete (trans (sym at) same))))))
          λ differ → trans (values time t a)
            (sym (cong value (if-false (address x == a) (differ refl ∘ trans at ∘ ==-sound _ _)))))
        (cong (value ∘ load time t a) (sym (memory-after is)))
      ; holder = trans holder (sym (trans (Move.holds (move k))
        (cong (λ a → holderAfter (Action.kind a) (actor k) (holderAt k)) (fst (snd (commits is))))))
      ; marked = λ on → marked on ∘ sooner on
      ; written = λ {y} on other bound → by-cases (earlier-or-last bound)
        (add-old (isMarked entry) (place entry) (Shared.written s) (address y) ∘ written on other)
        λ landed → let same = arrives-alone other store (trans landed (sym now)) in
          added (isMarked entry) (Shared.written s) (cong address (sym same))
            (marks (subst OnCycle same on))
      ; accessed = λ {y} on made bound → by-cases (earlier-or-last bound)
        (add-old (isTouched entry) (place entry) (Shared.accessed s) (address y) ∘ accessed on
          (sooner on made))
        λ landed → let same = trans landed (sym now) in added (isTouched entry) (Shared.accessed s)
          (by-cases (source-of store (accesses on) same) (cong address ∘ sym)
            (Source.sameAddress ∘ snd))
          (touches on made same) }
      where
      open Fits fits

      added : ∀ {a} adds set → address x ≡ a → So adds → So (a ∈? addIf adds (place entry) set)
      added adds set same ok = subst (λ a → So (a ∈? addIf adds (place entry) set)) (trans at same)
        (add-new (place entry) set ok)

mirrors-commit : committed k ≡ just e → Mirrors k s → Any (Mirrors (suc k)) (commitsOf s (actor k))
mirrors-commit is = committing is (commit-issued is)
